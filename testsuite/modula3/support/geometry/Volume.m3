MODULE Volume;

IMPORT IO;

BEGIN
  IO.Put("volume\n");
END Volume.
