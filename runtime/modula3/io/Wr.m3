MODULE Wr;

IMPORT Host, TextRep, WrRep;

PROCEDURE PutChar (wr: T; ch: CHAR) =
  BEGIN
    <* ASSERT NOT wr.closed *>
    IF wr.stream = WrRep.InMemory THEN
      TextRep.Add(wr.kept, ch);
    ELSE
      Host.put_byte(wr.stream, ORD(ch));
      INC(wr.sent);
    END;
  END PutChar;

PROCEDURE PutText (wr: T; t: TEXT) =
  VAR stream := wr.stream;
  BEGIN
    <* ASSERT NOT wr.closed *>
    IF stream = WrRep.InMemory THEN
      FOR i := 0 TO LAST(t^) DO TextRep.Add(wr.kept, t[i]) END;
    ELSE
      FOR i := 0 TO LAST(t^) DO Host.put_byte(stream, ORD(t[i])) END;
      INC(wr.sent, NUMBER(t^));
    END;
  END PutText;

PROCEDURE PutString (wr: T; READONLY a: ARRAY OF CHAR) =
  BEGIN
    FOR i := 0 TO LAST(a) DO PutChar(wr, a[i]) END;
  END PutString;

PROCEDURE Flush (wr: T) =
  BEGIN
    IF wr.stream # WrRep.InMemory THEN Host.flush(wr.stream) END;
  END Flush;

PROCEDURE Close (wr: T) =
  BEGIN
    Flush(wr);
    wr.closed := TRUE;
  END Close;

PROCEDURE Closed (wr: T): BOOLEAN =
  BEGIN
    RETURN wr.closed;
  END Closed;

PROCEDURE Index (wr: T): CARDINAL =
  BEGIN
    RETURN wr.sent + wr.kept.length;
  END Index;

PROCEDURE Length (wr: T): CARDINAL =
  BEGIN
    RETURN Index(wr);
  END Length;

BEGIN
END Wr.
