MODULE Wr;

IMPORT TextRep, WrClass, WrRep;
FROM Thread IMPORT Alerted;

PROCEDURE PutChar (wr: T; ch: CHAR) RAISES {Failure, Alerted} =
  BEGIN
    wr.put(ch);
    IF NOT wr.buffered THEN wr.flush() END;
  END PutChar;

PROCEDURE PutText (wr: T; t: TEXT) RAISES {Failure, Alerted} =
  BEGIN
    wr.putText(t);
    IF NOT wr.buffered THEN wr.flush() END;
  END PutText;

PROCEDURE PutString (wr: T; READONLY a: ARRAY OF CHAR) RAISES {Failure, Alerted} =
  BEGIN
    wr.putString(a);
    IF NOT wr.buffered THEN wr.flush() END;
  END PutString;

PROCEDURE PutWideChar (wr: T; ch: WIDECHAR) RAISES {Failure, Alerted} =
  BEGIN
    wr.put(VAL(ORD(ch) MOD NUMBER(CHAR), CHAR));
    PutChar(wr, VAL(ORD(ch) DIV NUMBER(CHAR), CHAR));
  END PutWideChar;

PROCEDURE PutWideText (wr: T; t: TEXT) RAISES {Failure, Alerted} =
  BEGIN
    FOR i := 0 TO LAST(t^) DO PutWideChar(wr, t[i]) END;
  END PutWideText;

PROCEDURE Seek (wr: T; n: CARDINAL) RAISES {Failure, Alerted} =
  BEGIN
    <* ASSERT wr.seekable AND NOT wr.closed *>
    wr.seek(n);
  END Seek;

PROCEDURE Flush (wr: T) RAISES {Failure, Alerted} =
  BEGIN
    IF NOT wr.closed THEN wr.flush() END;
  END Flush;

PROCEDURE Close (wr: T) RAISES {Failure, Alerted} =
  BEGIN
    IF wr.closed THEN RETURN END;
    TRY
      TRY wr.flush() FINALLY wr.close() END;
    FINALLY
      wr.closed := TRUE;
      wr.buff := NIL;
      wr.lo := wr.cur;
      wr.hi := wr.cur;
    END;
  END Close;

PROCEDURE Closed (wr: T): BOOLEAN =
  BEGIN
    RETURN wr.closed;
  END Closed;

PROCEDURE Seekable (wr: T): BOOLEAN =
  BEGIN
    RETURN wr.seekable;
  END Seekable;

PROCEDURE Buffered (wr: T): BOOLEAN =
  BEGIN
    RETURN wr.buffered;
  END Buffered;

PROCEDURE Index (wr: T): CARDINAL =
  BEGIN
    RETURN wr.cur;
  END Index;

PROCEDURE Length (wr: T): CARDINAL RAISES {Failure, Alerted} =
  BEGIN
    RETURN wr.length();
  END Length;

BEGIN
END Wr.
