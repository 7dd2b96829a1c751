(* A function procedure that runs off its end. *)
MODULE NoReturn EXPORTS Main;

IMPORT IO;

PROCEDURE Small (n: INTEGER): INTEGER =
  BEGIN
    IF n < 2 THEN RETURN n END;
  END Small; (* faults *)

BEGIN
  FOR i := 1 TO 5 DO
    IO.PutInt(i);
    EVAL Small(i);
  END;
END NoReturn.
