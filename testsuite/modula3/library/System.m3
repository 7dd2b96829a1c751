(* Files, the clock, the environment and the names of types. *)
MODULE System EXPORTS Main;

IMPORT Atom, Env, FileRd, FileWr, IO, OSError, Rd, RdUtils, Time, Wr;
FROM RTTypeSRC IMPORT TypeName, TypecodeName;
FROM Test IMPORT check, checkI, checkT, done;

TYPE Shape = OBJECT END; Circle = Shape BRANDED OBJECT END;

PROCEDURE Refusal (path: TEXT): TEXT =
  BEGIN
    TRY EVAL FileRd.Open(path); RETURN "" EXCEPT OSError.E (code) => RETURN RdUtils.FailureText(code) END;
  END Refusal;

VAR wr: Wr.T := FileWr.Open("notes.txt"); rd: Rd.T; start := Time.Now(); shape: Shape := NEW(Circle);
BEGIN
  Wr.PutText(wr, "first\n");
  Wr.Close(wr);
  wr := FileWr.OpenAppend("notes.txt");
  IO.PutInt(42, wr);
  checkI(Wr.Index(wr), 8);
  Wr.Close(wr);
  rd := FileRd.Open("notes.txt");
  checkT(Rd.GetLine(rd), "first");
  checkI(IO.GetInt(rd) + Rd.Length(rd), 50);
  Rd.Seek(rd, 3);
  checkT(Rd.GetText(rd, 2), "st");
  Wr.Close(IO.OpenWrite("notes.txt"));
  check(Rd.EOF(IO.OpenRead("notes.txt")) AND IO.OpenRead("absent") = NIL AND IO.OpenWrite("no/such") = NIL);
  checkT(Refusal("absent") & "; " & Refusal("/tmp"), "absent: No such file or directory; /tmp: Is a directory");

  checkI(ROUND(1000.0D0 * (Time.Now() - start)), 1);
  check(Time.Now() >= start + 2.0D0 * Time.Grain AND Env.Get("HOME") = NIL AND Env.Count = 0);

  checkT(TypeName(shape) & " " & TypecodeName(TYPECODE(Shape)), "System.Circle System.Shape");
  checkT(TypeName(NIL) & " " & TypeName("") & " " & TypeName(Atom.FromText("a")), "NULL TEXT Atom.T");
  checkT(TypeName(NEW(REF ARRAY OF REAL, 1)), "REF ARRAY OF REAL");
  done();
END System.
