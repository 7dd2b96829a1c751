MODULE Rd;

IMPORT RdClass, RdRep, TextRep;
FROM RdClass IMPORT SeekResult;
FROM RdRep IMPORT Peek, Take;
FROM Thread IMPORT Alerted;

PROCEDURE GetChar (rd: T): CHAR RAISES {EndOfFile, Failure, Alerted} =
  BEGIN
    IF EOF(rd) THEN RAISE EndOfFile END;
    RETURN Take(rd);
  END GetChar;

PROCEDURE GetWideChar (rd: T): WIDECHAR RAISES {EndOfFile, Failure, Alerted} =
  VAR low := ORD(GetChar(rd));
  BEGIN
    RETURN VAL(low + NUMBER(CHAR) * ORD(GetChar(rd)), WIDECHAR);
  END GetWideChar;

PROCEDURE EOF (rd: T): BOOLEAN RAISES {Failure, Alerted} =
  BEGIN
    RETURN Peek(rd) < 0;
  END EOF;

PROCEDURE UnGetChar (rd: T) =
  VAR wanted := MIN(1, Index(rd)); count := UnGetCharMulti(rd, 1);
  BEGIN
    <* ASSERT count = wanted *>
  END UnGetChar;

PROCEDURE UnGetCharMulti (rd: T; n: UnGetCount := 1): CARDINAL =
  BEGIN
    <* ASSERT NOT rd.closed *>
    FOR count := 0 TO n - 1 DO
      WITH position = Index(rd) - 1 DO
        IF position >= rd.lo THEN
          DEC(rd.cur);
        ELSIF position >= 0 AND rd.recent[position MOD UnGetCapacity].position = position THEN
          INC(rd.pushedBack);
        ELSE
          RETURN count;
        END;
      END;
    END;
    RETURN n;
  END UnGetCharMulti;

PROCEDURE CharsReady (rd: T): CARDINAL RAISES {Failure} =
  BEGIN
    <* ASSERT NOT rd.closed *>
    IF Index(rd) = rd.hi AND rd.seek(rd.cur, dontBlock := TRUE) = SeekResult.Eof THEN RETURN 1 END;
    RETURN rd.hi - Index(rd);
  END CharsReady;

PROCEDURE GetLine (rd: T): TEXT RAISES {EndOfFile, Failure, Alerted} =
  VAR line: TextRep.Buffer; ch := GetChar(rd);
  BEGIN
    WHILE ch # '\n' DO
      IF ch # '\r' OR Peek(rd) # ORD('\n') THEN TextRep.Add(line, ch) END;
      IF EOF(rd) THEN EXIT END;
      ch := Take(rd);
    END;
    RETURN TextRep.Contents(line);
  END GetLine;

PROCEDURE GetText (rd: T; len: CARDINAL): TEXT RAISES {Failure, Alerted} =
  VAR text: TextRep.Buffer;
  BEGIN
    WHILE text.length < len AND NOT EOF(rd) DO TextRep.Add(text, Take(rd)) END;
    RETURN TextRep.Contents(text);
  END GetText;

PROCEDURE GetSub (rd: T; VAR str: ARRAY OF CHAR): CARDINAL RAISES {Failure, Alerted} =
  VAR again := MIN(rd.pushedBack, NUMBER(str));
  BEGIN
    <* ASSERT NOT rd.closed *>
    FOR i := 0 TO again - 1 DO str[i] := Take(rd) END;
    IF again = NUMBER(str) THEN RETURN again END;
    RETURN again + rd.getSub(SUBARRAY(str, again, NUMBER(str) - again));
  END GetSub;

PROCEDURE GetSubLine (rd: T; VAR str: ARRAY OF CHAR): CARDINAL RAISES {Failure, Alerted} =
  BEGIN
    FOR i := 0 TO LAST(str) DO
      IF EOF(rd) THEN RETURN i END;
      str[i] := Take(rd);
      IF str[i] = '\n' THEN RETURN i + 1 END;
    END;
    RETURN NUMBER(str);
  END GetSubLine;

PROCEDURE Index (rd: T): CARDINAL =
  BEGIN
    RETURN rd.cur - rd.pushedBack;
  END Index;

PROCEDURE Length (rd: T): INTEGER RAISES {Failure, Alerted} =
  BEGIN
    RETURN rd.length();
  END Length;

PROCEDURE Seekable (rd: T): BOOLEAN =
  BEGIN
    RETURN rd.seekable;
  END Seekable;

PROCEDURE Intermittent (rd: T): BOOLEAN =
  BEGIN
    RETURN rd.intermittent;
  END Intermittent;

PROCEDURE Seek (rd: T; n: CARDINAL) RAISES {Failure, Alerted} =
  BEGIN
    <* ASSERT rd.seekable AND NOT rd.closed *>
    rd.pushedBack := 0;
    IF rd.lo <= n AND n < rd.hi THEN rd.cur := n ELSE EVAL rd.seek(n, dontBlock := FALSE) END;
  END Seek;

PROCEDURE Close (rd: T) RAISES {Failure, Alerted} =
  BEGIN
    IF rd.closed THEN RETURN END;
    TRY
      rd.close();
    FINALLY
      rd.closed := TRUE;
      rd.buff := NIL;
      rd.lo := rd.cur;
      rd.hi := rd.cur;
    END;
  END Close;

PROCEDURE Closed (rd: T): BOOLEAN =
  BEGIN
    RETURN rd.closed;
  END Closed;

BEGIN
END Rd.
