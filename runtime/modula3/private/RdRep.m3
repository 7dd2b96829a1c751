MODULE RdRep;

IMPORT Rd, RdClass, TextRep;
FROM Rd IMPORT Failure;
FROM RdClass IMPORT SeekResult;
FROM Thread IMPORT Alerted;

PROCEDURE Peek (rd: Rd.T): INTEGER RAISES {Failure, Alerted} =
  BEGIN
    <* ASSERT NOT rd.closed *>
    IF rd.pushedBack = 0 THEN RETURN rd.peek() END;
    RETURN ORD(rd.recent[(rd.cur - rd.pushedBack) MOD NUMBER(Recent)].byte);
  END Peek;

PROCEDURE Sees (rd: Rd.T; READONLY cs: SET OF CHAR): BOOLEAN RAISES {Failure, Alerted} =
  VAR code := Peek(rd);
  BEGIN
    RETURN code >= 0 AND VAL(code, CHAR) IN cs;
  END Sees;

PROCEDURE Take (rd: Rd.T): CHAR RAISES {Failure, Alerted} =
  VAR ch := VAL(Peek(rd), CHAR); position := rd.cur;
  BEGIN
    IF rd.pushedBack > 0 THEN
      DEC(rd.pushedBack);
    ELSE
      rd.recent[position MOD NUMBER(Recent)].position := position;
      rd.recent[position MOD NUMBER(Recent)].byte := ch;
      rd.cur := position + 1;
    END;
    RETURN ch;
  END Take;

PROCEDURE PeekInBuffer (self: RdClass.Private): INTEGER RAISES {Failure, Alerted} =
  VAR rd: Rd.T := self;
  BEGIN
    IF rd.cur = rd.hi AND rd.seek(rd.cur, dontBlock := FALSE) = SeekResult.Eof THEN RETURN -1 END;
    RETURN ORD(rd.buff[rd.st + rd.cur - rd.lo]);
  END PeekInBuffer;

PROCEDURE Attach (rd: Rd.T; text: TEXT) =
  BEGIN
    RdClass.Init(rd);
    rd.text := text;
    rd.hi := NUMBER(text^);
    rd.seekable := TRUE;
    rd.closed := FALSE;
  END Attach;

PROCEDURE PeekInText (rd: Rd.T): INTEGER =
  BEGIN
    IF rd.cur = rd.hi THEN RETURN -1 ELSE RETURN ORD(rd.text[rd.cur]) END;
  END PeekInText;

PROCEDURE SeekInText (rd: Rd.T; n: CARDINAL; <* UNUSED *> dontBlock: BOOLEAN): SeekResult =
  BEGIN
    rd.cur := MIN(n, rd.hi);
    IF rd.cur = rd.hi THEN RETURN SeekResult.Eof ELSE RETURN SeekResult.Ready END;
  END SeekInText;

PROCEDURE LengthOfText (rd: Rd.T): INTEGER =
  BEGIN
    RETURN NUMBER(rd.text^);
  END LengthOfText;

BEGIN
END RdRep.
