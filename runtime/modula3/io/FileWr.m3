MODULE FileWr;

IMPORT HostFiles, OSError, WrClass, WrRep;
FROM HostFiles IMPORT Mode;

REVEAL T = WrRep.Stream BRANDED OBJECT OVERRIDES flush := WrClass.FlushDefault; close := Close END;

PROCEDURE Open (p: TEXT): T RAISES {OSError.E} =
  BEGIN
    RETURN NEW(T, stream := HostFiles.Open(p, Mode.Create), closed := FALSE, buffered := TRUE);
  END Open;

PROCEDURE OpenAppend (p: TEXT): T RAISES {OSError.E} =
  VAR stream := HostFiles.Open(p, Mode.Append);
  BEGIN
    RETURN NEW(T, stream := stream, cur := HostFiles.Size(p), closed := FALSE, buffered := TRUE);
  END OpenAppend;

PROCEDURE Close (wr: T) =
  BEGIN
    HostFiles.Close(wr.stream);
  END Close;

BEGIN
END FileWr.
