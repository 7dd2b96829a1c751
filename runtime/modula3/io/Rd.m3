MODULE Rd EXPORTS Rd, RdRep;

IMPORT Host, TextRep;

PROCEDURE Peek (rd: T): INTEGER =
  BEGIN
    <* ASSERT NOT rd.closed *>
    IF rd.text # NIL THEN
      IF rd.index < NUMBER(rd.text^) THEN RETURN ORD(rd.text[rd.index]) ELSE RETURN -1 END;
    END;
    IF NOT rd.isWaiting THEN
      rd.last := Host.get_byte();
      rd.isWaiting := TRUE;
    END;
    RETURN rd.last;
  END Peek;

PROCEDURE Take (rd: T): CHAR =
  VAR ch := VAL(Peek(rd), CHAR);
  BEGIN
    INC(rd.index);
    rd.isWaiting := FALSE;
    RETURN ch;
  END Take;

PROCEDURE GetChar (rd: T): CHAR RAISES {EndOfFile} =
  BEGIN
    IF EOF(rd) THEN RAISE EndOfFile END;
    RETURN Take(rd);
  END GetChar;

PROCEDURE EOF (rd: T): BOOLEAN =
  BEGIN
    RETURN Peek(rd) < 0;
  END EOF;

PROCEDURE UnGetChar (rd: T) =
  BEGIN
    <* ASSERT rd.text # NIL OR NOT rd.isWaiting *>
    DEC(rd.index);
    rd.isWaiting := TRUE;
  END UnGetChar;

PROCEDURE CharsReady (rd: T): CARDINAL =
  BEGIN
    IF rd.text = NIL THEN RETURN ORD(rd.isWaiting) END;
    RETURN MAX(1, NUMBER(rd.text^) - rd.index);
  END CharsReady;

PROCEDURE GetLine (rd: T): TEXT RAISES {EndOfFile} =
  VAR line: TextRep.Buffer; ch := GetChar(rd);
  BEGIN
    WHILE ch # '\n' DO
      IF ch # '\r' OR Peek(rd) # ORD('\n') THEN TextRep.Add(line, ch) END;
      IF EOF(rd) THEN EXIT END;
      ch := Take(rd);
    END;
    RETURN TextRep.Contents(line);
  END GetLine;

PROCEDURE GetText (rd: T; len: CARDINAL): TEXT =
  VAR text: TextRep.Buffer;
  BEGIN
    WHILE text.length < len AND NOT EOF(rd) DO TextRep.Add(text, Take(rd)) END;
    RETURN TextRep.Contents(text);
  END GetText;

PROCEDURE GetSub (rd: T; VAR str: ARRAY OF CHAR): CARDINAL =
  BEGIN
    FOR i := 0 TO LAST(str) DO
      IF EOF(rd) THEN RETURN i END;
      str[i] := Take(rd);
    END;
    RETURN NUMBER(str);
  END GetSub;

PROCEDURE GetSubLine (rd: T; VAR str: ARRAY OF CHAR): CARDINAL =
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
    RETURN rd.index;
  END Index;

PROCEDURE Length (rd: T): INTEGER =
  BEGIN
    IF rd.text = NIL THEN RETURN -1 ELSE RETURN NUMBER(rd.text^) END;
  END Length;

PROCEDURE Seekable (rd: T): BOOLEAN =
  BEGIN
    RETURN rd.text # NIL;
  END Seekable;

PROCEDURE Seek (rd: T; n: CARDINAL) =
  BEGIN
    <* ASSERT Seekable(rd) *>
    rd.index := MIN(n, NUMBER(rd.text^));
  END Seek;

PROCEDURE Close (rd: T) =
  BEGIN
    rd.closed := TRUE;
  END Close;

PROCEDURE Closed (rd: T): BOOLEAN =
  BEGIN
    RETURN rd.closed;
  END Closed;

BEGIN
END Rd.
