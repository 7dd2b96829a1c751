(* An exception that leaves a procedure whose RAISES does not list it. *)
MODULE Unlisted EXPORTS Main;

IMPORT IO;

EXCEPTION Stop(INTEGER);
PROCEDURE Inner (n: INTEGER) RAISES {Stop} = BEGIN IF n = 2 THEN RAISE Stop(n) END END Inner;
PROCEDURE Outer (n: INTEGER) = BEGIN Inner(n) END Outer; (* faults *)

BEGIN
  FOR i := 1 TO 5 DO
    IO.PutInt(i);
    TRY Outer(i) EXCEPT Stop => IO.Put("handled") END;
  END;
END Unlisted.
