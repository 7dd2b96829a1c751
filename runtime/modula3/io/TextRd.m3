MODULE TextRd;

IMPORT RdClass, RdRep;

REVEAL
  T = Public BRANDED OBJECT
      OVERRIDES
        init := Init;
        peek := RdRep.PeekInText;
        seek := RdRep.SeekInText;
        length := RdRep.LengthOfText;
      END;

PROCEDURE Init (rd: T; t: TEXT): T =
  BEGIN
    RdRep.Attach(rd, t);
    RETURN rd;
  END Init;

PROCEDURE New (t: TEXT): T =
  BEGIN
    RETURN Init(NEW(T), t);
  END New;

BEGIN
END TextRd.
