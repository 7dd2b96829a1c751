MODULE IO;

IMPORT FileRd, FileWr, FloatMode, Fmt, Lex, OSError, Rd, Stdio, Wr, WrClass, WrRep;

PROCEDURE Put (txt: TEXT; wr: Wr.T := NIL) =
  BEGIN
    wr := Writer(wr);
    wr.putText(txt);
    Deliver(wr);
  END Put;

PROCEDURE PutChar (ch: CHAR; wr: Wr.T := NIL) =
  BEGIN
    wr := Writer(wr);
    wr.put(ch);
    Deliver(wr);
  END PutChar;

PROCEDURE PutWideChar (ch: WIDECHAR; wr: Wr.T := NIL) =
  BEGIN
    wr := Writer(wr);
    Wr.PutWideChar(wr, ch);
    Deliver(wr);
  END PutWideChar;

(* All that "IO" puts is flushed. The host sees to that for its own streams, when it matters. *)
PROCEDURE Deliver (wr: Wr.T) =
  BEGIN
    IF wr.stream = WrRep.NoStream THEN wr.flush() END;
  END Deliver;

PROCEDURE PutInt (n: INTEGER; wr: Wr.T := NIL) =
  BEGIN
    Put(Fmt.Int(n), wr);
  END PutInt;

PROCEDURE PutLongInt (n: LONGINT; wr: Wr.T := NIL) =
  BEGIN
    PutInt(ORD(n), wr);
  END PutLongInt;

PROCEDURE PutReal (r: REAL; wr: Wr.T := NIL) =
  BEGIN
    Put(Fmt.Real(r), wr);
  END PutReal;

PROCEDURE EOF (rd: Rd.T := NIL): BOOLEAN =
  BEGIN
    RETURN Rd.EOF(Reader(rd));
  END EOF;

PROCEDURE GetLine (rd: Rd.T := NIL): TEXT RAISES {Error} =
  BEGIN
    IF EOF(rd) THEN RAISE Error END;
    RETURN Rd.GetLine(Reader(rd));
  END GetLine;

PROCEDURE GetChar (rd: Rd.T := NIL): CHAR RAISES {Error} =
  BEGIN
    IF EOF(rd) THEN RAISE Error END;
    RETURN Rd.GetChar(Reader(rd));
  END GetChar;

PROCEDURE GetInt (rd: Rd.T := NIL): INTEGER RAISES {Error} =
  BEGIN
    TRY RETURN Lex.Int(Reader(rd)) EXCEPT Lex.Error, FloatMode.Trap => RAISE Error END;
  END GetInt;

PROCEDURE GetLongInt (rd: Rd.T := NIL): LONGINT RAISES {Error} =
  BEGIN
    RETURN VAL(GetInt(rd), LONGINT);
  END GetLongInt;

PROCEDURE GetReal (rd: Rd.T := NIL): REAL RAISES {Error} =
  BEGIN
    TRY RETURN Lex.Real(Reader(rd)) EXCEPT Lex.Error, FloatMode.Trap => RAISE Error END;
  END GetReal;

PROCEDURE OpenRead (f: TEXT): Rd.T =
  BEGIN
    TRY RETURN FileRd.Open(f) EXCEPT OSError.E => RETURN NIL END;
  END OpenRead;

PROCEDURE OpenWrite (f: TEXT): Wr.T =
  BEGIN
    TRY RETURN FileWr.Open(f) EXCEPT OSError.E => RETURN NIL END;
  END OpenWrite;

PROCEDURE Writer (wr: Wr.T): Wr.T =
  BEGIN
    IF wr = NIL THEN RETURN Stdio.stdout ELSE RETURN wr END;
  END Writer;

PROCEDURE Reader (rd: Rd.T): Rd.T =
  BEGIN
    IF rd = NIL THEN RETURN Stdio.stdin ELSE RETURN rd END;
  END Reader;

BEGIN
END IO.
