(* A local procedure that is assigned after being passed. *)
MODULE LocalProcedure EXPORTS Main;

IMPORT IO;

VAR kept: PROCEDURE ();
PROCEDURE Keep (action: PROCEDURE ()) = BEGIN kept := action END Keep; (* faults *)
PROCEDURE Outer () = BEGIN END Outer;

BEGIN
  FOR i := 1 TO 5 DO
    IO.PutInt(i);
    PROCEDURE Local () = BEGIN END Local;
    BEGIN
      IF i = 1 THEN Keep(Outer) ELSE Keep(Local) END;
    END;
  END;
END LocalProcedure.
