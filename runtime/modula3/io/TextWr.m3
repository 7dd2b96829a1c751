MODULE TextWr;

IMPORT TextRep, WrRep;

REVEAL T = Public BRANDED OBJECT OVERRIDES init := Init END;

PROCEDURE Init (wr: T): T =
  BEGIN
    wr.kept.length := 0;
    wr.closed := FALSE;
    RETURN wr;
  END Init;

PROCEDURE New (): T =
  BEGIN
    RETURN NEW(T);
  END New;

PROCEDURE ToText (wr: T): TEXT =
  VAR text := TextRep.Contents(wr.kept);
  BEGIN
    wr.kept.length := 0;
    RETURN text;
  END ToText;

BEGIN
END TextWr.
