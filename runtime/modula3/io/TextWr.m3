MODULE TextWr;

IMPORT TextRep, WrClass, WrRep;

REVEAL
  T = Public BRANDED OBJECT
        kept: TextRep.Buffer;
        (* Unlike "closed", this lets a new writer be used without "init". *)
        hasEnded := FALSE;
      OVERRIDES
        init := Init;
        put := Put;
        seek := Seek;
        length := Length;
        close := Close;
      END;

PROCEDURE Init (wr: T): T =
  BEGIN
    wr.kept.length := 0;
    wr.cur := 0;
    wr.hasEnded := FALSE;
    wr.closed := FALSE;
    wr.seekable := TRUE;
    wr.buffered := TRUE;
    RETURN wr;
  END Init;

PROCEDURE New (): T =
  BEGIN
    RETURN Init(NEW(T));
  END New;

PROCEDURE Put (wr: T; ch: CHAR) =
  BEGIN
    <* ASSERT NOT wr.hasEnded *>
    IF wr.cur < wr.kept.length THEN wr.kept.bytes[wr.cur] := ch ELSE TextRep.Add(wr.kept, ch) END;
    INC(wr.cur);
  END Put;

PROCEDURE Seek (wr: T; n: CARDINAL) =
  BEGIN
    wr.cur := MIN(n, wr.kept.length);
  END Seek;

PROCEDURE Length (wr: T): CARDINAL =
  BEGIN
    RETURN wr.kept.length;
  END Length;

PROCEDURE Close (wr: T) =
  BEGIN
    wr.hasEnded := TRUE;
  END Close;

PROCEDURE ToText (wr: T): TEXT =
  VAR text := TextRep.Contents(wr.kept);
  BEGIN
    wr.kept.length := 0;
    wr.cur := 0;
    RETURN text;
  END ToText;

BEGIN
END TextWr.
