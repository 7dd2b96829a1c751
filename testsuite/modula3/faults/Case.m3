(* A CASE without the value and without ELSE. *)
MODULE Case EXPORTS Main;

IMPORT IO;

BEGIN
  FOR i := 1 TO 5 DO
    IO.PutInt(i);
    CASE i OF 1, 2 => | 4 => END; (* faults *)
  END;
END Case.
