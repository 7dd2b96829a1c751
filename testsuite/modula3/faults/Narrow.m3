(* An assignment that narrows to the wrong subtype. *)
MODULE Narrow EXPORTS Main;

IMPORT IO;

TYPE Shape = OBJECT END; Round = Shape BRANDED OBJECT END;
VAR shapes := ARRAY [1 .. 5] OF Shape{NIL, NEW(Round), NEW(Shape), ..}; round: Round;

BEGIN
  FOR i := 1 TO 5 DO
    IO.PutInt(i);
    round := shapes[i]; (* faults *)
  END;
END Narrow.
