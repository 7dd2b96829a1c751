(* A subarray that ends beyond its array. *)
MODULE Subarray EXPORTS Main;

IMPORT IO;

VAR row: ARRAY [1 .. 6] OF INTEGER;

BEGIN
  FOR i := 1 TO 5 DO
    IO.PutInt(i);
    EVAL SUBARRAY(row, i, 4); (* faults *)
  END;
END Subarray.
