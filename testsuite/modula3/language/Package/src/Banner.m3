MODULE Banner EXPORTS IntTwice;

IMPORT IO;

BEGIN
  IO.Put("banner\n");
END Banner.
