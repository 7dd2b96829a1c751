(* An assertion that stops holding. *)
MODULE Assertion EXPORTS Main;

IMPORT IO;

BEGIN
  FOR i := 1 TO 5 DO
    IO.PutInt(i);
    <* ASSERT i < 2 OR i = 2 *> (* faults *)
  END;
END Assertion.
