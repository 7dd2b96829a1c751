(* A subscript below the first of a fixed array. *)
MODULE FixedSubscript EXPORTS Main;

IMPORT IO;

VAR row: ARRAY [3 .. 9] OF INTEGER;

BEGIN
  FOR i := 1 TO 5 DO
    IO.PutInt(i);
    row[6 - i] := i; (* faults *)
  END;
END FixedSubscript.
