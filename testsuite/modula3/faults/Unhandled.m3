(* An exception with no handler is an error where it is raised, so FINALLY does not run. *)
MODULE Unhandled EXPORTS Main;

IMPORT IO;

EXCEPTION Stop;

BEGIN
  FOR i := 1 TO 5 DO
    IO.PutInt(i);
    TRY IF i = 2 THEN RAISE Stop END FINALLY IO.Put("f") END; (* faults *)
  END;
END Unhandled.
