MODULE WrRep;

IMPORT Host, TextRep, Wr, WrClass;
FROM Thread IMPORT Alerted;
FROM Wr IMPORT Failure;

PROCEDURE PutInBuffer (self: WrClass.Private; ch: CHAR) RAISES {Failure, Alerted} =
  VAR wr: Wr.T := self;
  BEGIN
    <* ASSERT NOT wr.closed *>
    IF wr.cur = wr.hi THEN wr.seek(wr.cur) END;
    wr.buff[wr.st + wr.cur - wr.lo] := ch;
    INC(wr.cur);
  END PutInBuffer;

PROCEDURE PutEach (self: WrClass.Private; t: TEXT) RAISES {Failure, Alerted} =
  BEGIN
    FOR i := 0 TO LAST(t^) DO self.put(t[i]) END;
  END PutEach;

REVEAL Stream = Wr.T BRANDED OBJECT OVERRIDES put := Send; putText := SendText; flush := Flush END;

PROCEDURE Send (wr: Wr.T; ch: CHAR) =
  BEGIN
    <* ASSERT NOT wr.closed *>
    Host.put_byte(wr.stream, ORD(ch));
    INC(wr.cur);
  END Send;

PROCEDURE SendText (wr: Wr.T; t: TEXT) =
  VAR stream := wr.stream;
  BEGIN
    <* ASSERT NOT wr.closed *>
    FOR i := 0 TO LAST(t^) DO Host.put_byte(stream, ORD(t[i])) END;
    INC(wr.cur, NUMBER(t^));
  END SendText;

PROCEDURE Flush (wr: Wr.T) =
  BEGIN
    Host.flush(wr.stream);
  END Flush;

BEGIN
END WrRep.
