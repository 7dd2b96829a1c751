(* A CARDINAL that is counted down too far. *)
MODULE Subrange EXPORTS Main;

IMPORT IO;

VAR left: CARDINAL := 4;

BEGIN
  FOR i := 1 TO 5 DO
    IO.PutInt(i);
    DEC(left, i); (* faults *)
  END;
END Subrange.
