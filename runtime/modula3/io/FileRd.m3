MODULE FileRd;

IMPORT HostFiles, OSError, Rd, RdClass, RdRep;

REVEAL
  T = Rd.T BRANDED OBJECT
      OVERRIDES
        peek := RdRep.PeekInText;
        seek := RdRep.SeekInText;
        length := RdRep.LengthOfText;
      END;

PROCEDURE Open (p: TEXT): T RAISES {OSError.E} =
  VAR rd := NEW(T);
  BEGIN
    RdRep.Attach(rd, HostFiles.Contents(p));
    RETURN rd;
  END Open;

BEGIN
END FileRd.
