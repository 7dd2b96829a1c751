(* An assignment between arrays of different lengths. *)
MODULE Shape EXPORTS Main;

IMPORT IO;

VAR row := NEW(REF ARRAY OF INTEGER, 1);

BEGIN
  FOR i := 1 TO 5 DO
    IO.PutInt(i);
    row^ := NEW(REF ARRAY OF INTEGER, i)^; (* faults *)
  END;
END Shape.
