(* The smallest program.

       aliasc run examples/Greeting.m3
*)
MODULE Greeting EXPORTS Main;

IMPORT IO;

BEGIN
  IO.Put("Hello, world\n");
END Greeting.
