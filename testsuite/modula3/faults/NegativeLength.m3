(* An array of less than no elements. *)
MODULE NegativeLength EXPORTS Main;

IMPORT IO;

BEGIN
  FOR i := 1 TO 5 DO
    IO.PutInt(i);
    EVAL NEW(REF ARRAY OF CHAR, 2 - i); (* faults *)
  END;
END NegativeLength.
