(* A divisor that reaches zero. *)
MODULE Division EXPORTS Main;

IMPORT IO;

VAR sum := 0;

BEGIN
  FOR i := 1 TO 5 DO
    IO.PutInt(i);
    INC(sum, 6 MOD (3 - i)); (* faults *)
  END;
END Division.
