MODULE IO;

IMPORT FloatMode, Fmt, Lex, Rd, Stdio, Wr;

PROCEDURE Put (txt: TEXT; wr: Wr.T := NIL) =
  BEGIN
    Wr.PutText(Writer(wr), txt);
  END Put;

PROCEDURE PutChar (ch: CHAR; wr: Wr.T := NIL) =
  BEGIN
    Wr.PutChar(Writer(wr), ch);
  END PutChar;

PROCEDURE PutInt (n: INTEGER; wr: Wr.T := NIL) =
  BEGIN
    Put(Fmt.Int(n), wr);
  END PutInt;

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

PROCEDURE GetReal (rd: Rd.T := NIL): REAL RAISES {Error} =
  BEGIN
    TRY RETURN Lex.Real(Reader(rd)) EXCEPT Lex.Error, FloatMode.Trap => RAISE Error END;
  END GetReal;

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
