(* A member that the set cannot have. *)
MODULE SetMember EXPORTS Main;

IMPORT IO;

TYPE Set = SET OF [0 .. 1];

BEGIN
  FOR i := 1 TO 5 DO
    IO.PutInt(i);
    EVAL Set{i}; (* faults *)
  END;
END SetMember.
