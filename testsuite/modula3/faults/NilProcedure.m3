(* A procedure variable that has become NIL. *)
MODULE NilProcedure EXPORTS Main;

IMPORT IO;

PROCEDURE Forget () = BEGIN action := NIL END Forget;
VAR action := Forget;

BEGIN
  FOR i := 1 TO 5 DO
    IO.PutInt(i);
    action(); (* faults *)
  END;
END NilProcedure.
