(* Outer writes its own variable, which Read then loads. That is no reason for the call of Outer to
   block the load. *)
MODULE OwnVariable EXPORTS Main;
IMPORT IO;
VAR g: INTEGER := 1; n: INTEGER := 0;

PROCEDURE Read (VAR v: INTEGER; depth: INTEGER): INTEGER =
  VAR first := v;
  BEGIN
    IF n > 0 THEN v := 2; END;
    EVAL Outer(depth);
    RETURN first + v;
  END Read;

PROCEDURE Outer (depth: INTEGER): INTEGER =
  VAR local := depth;
  BEGIN
    IF depth = 0 THEN RETURN 0; END;
    RETURN Read(local, depth - 1);
  END Outer;

BEGIN
  IO.PutInt(Read(g, 3));
  n := 1;
END OwnVariable.
