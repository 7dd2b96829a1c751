(* A position that the enumeration does not have. *)
MODULE Enumeration EXPORTS Main;

IMPORT IO;

TYPE Light = {Red, Amber, Green};

BEGIN
  FOR i := 1 TO 5 DO
    IO.PutInt(i);
    EVAL VAL(i, Light); (* faults *)
  END;
END Enumeration.
