MODULE TextRd;

IMPORT RdRep;

REVEAL T = Public BRANDED OBJECT OVERRIDES init := Init END;

PROCEDURE Init (rd: T; t: TEXT): T =
  BEGIN
    <* ASSERT t # NIL *>
    rd.text := t;
    rd.index := 0;
    rd.closed := FALSE;
    RETURN rd;
  END Init;

PROCEDURE New (t: TEXT): T =
  BEGIN
    RETURN Init(NEW(T), t);
  END New;

BEGIN
END TextRd.
