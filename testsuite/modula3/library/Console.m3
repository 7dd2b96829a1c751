(* The standard streams, the arguments and the exit status. *)
MODULE Console EXPORTS Main;

IMPORT IO, Params, Process, SIO, Stdio, Wr;

BEGIN
  FOR i := 1 TO Params.Count - 1 DO IO.Put("<" & Params.Get(i) & ">") END;
  SIO.Nl();
  IO.PutInt(IO.GetInt() * SIO.GetInt());
  IO.PutChar(SIO.LookAhead());
  IO.PutChar(IO.GetChar());
  SIO.PutReal(SIO.GetReal() / 2.0);
  SIO.PutBool(SIO.GetBool());
  SIO.PutLine(SIO.GetWord());
  TRY IO.PutInt(IO.GetInt()) EXCEPT IO.Error => IO.Put("not a number: ") END;
  WHILE NOT IO.EOF() DO IO.Put(IO.GetLine() & "|") END;
  TRY EVAL SIO.GetChar() EXCEPT SIO.Error => IO.Put("end\n") END;
  Wr.PutText(Stdio.stderr, "leaving\n");
  Process.Exit(7);
  IO.Put("not reached\n");
END Console.
