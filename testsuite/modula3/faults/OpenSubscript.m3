(* A subscript beyond the second dimension of an open array. *)
MODULE OpenSubscript EXPORTS Main;

IMPORT IO;

VAR grid := NEW(REF ARRAY OF ARRAY OF CHAR, 9, 3);

BEGIN
  FOR i := 1 TO 5 DO
    IO.PutInt(i);
    EVAL grid[0, i]; (* faults *)
  END;
END OpenSubscript.
