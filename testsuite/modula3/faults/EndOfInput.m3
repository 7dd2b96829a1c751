(* An exception of the library is reported at the program's own line. *)
MODULE EndOfInput EXPORTS Main;

IMPORT IO;

BEGIN
  LOOP
    IO.PutInt(IO.GetInt()); (* faults *)
  END;
END EndOfInput.
