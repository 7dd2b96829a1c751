MODULE SIO;

IMPORT FloatMode, Fmt, IO, Lex, Rd, Stdio, Wr;

PROCEDURE PutText (t: TEXT; wr: Writer := NIL) =
  BEGIN
    IO.Put(t, wr);
  END PutText;

PROCEDURE PutWord (t: TEXT; wr: Writer := NIL) =
  BEGIN
    IO.Put(t, wr);
  END PutWord;

PROCEDURE PutLine (t: TEXT; wr: Writer := NIL) =
  BEGIN
    IO.Put(t, wr);
    Nl(wr);
  END PutLine;

PROCEDURE PutBool (b: BOOLEAN; wr: Writer := NIL) =
  BEGIN
    IO.Put(Fmt.Bool(b), wr);
  END PutBool;

PROCEDURE PutInt (i: INTEGER; base: Base := 10; wr: Writer := NIL) =
  BEGIN
    IO.Put(Fmt.Int(i, base), wr);
  END PutInt;

PROCEDURE PutUnsigned (w: Unsigned; base: Base := 16; wr: Writer := NIL) =
  BEGIN
    IO.Put(Fmt.Unsigned(w, base), wr);
  END PutUnsigned;

PROCEDURE PutLongReal (lr: LONGREAL; wr: Writer := NIL) =
  BEGIN
    IO.Put(Fmt.LongReal(lr), wr);
  END PutLongReal;

PROCEDURE PutExtended (e: EXTENDED; wr: Writer := NIL) =
  BEGIN
    IO.Put(Fmt.Extended(e), wr);
  END PutExtended;

PROCEDURE Nl (wr: Writer := NIL) =
  BEGIN
    IO.PutChar('\n', wr);
  END Nl;

PROCEDURE Flush (wr: Writer := NIL) =
  BEGIN
    IF wr = NIL THEN Wr.Flush(Stdio.stdout) ELSE Wr.Flush(wr) END;
  END Flush;

PROCEDURE GetChar (rd: Reader := NIL): CHAR RAISES {Error} =
  BEGIN
    RETURN Rd.GetChar(Unfinished(rd));
  END GetChar;

PROCEDURE LookAhead (rd: Reader := NIL): CHAR RAISES {Error} =
  VAR ch := GetChar(rd);
  BEGIN
    Rd.UnGetChar(Input(rd));
    RETURN ch;
  END LookAhead;

PROCEDURE Available (rd: Reader := NIL): BOOLEAN =
  BEGIN
    RETURN Rd.CharsReady(Input(rd)) > 0;
  END Available;

PROCEDURE GetText (rd: Reader := NIL; len: CARDINAL): TEXT =
  BEGIN
    RETURN Rd.GetText(Input(rd), len);
  END GetText;

PROCEDURE GetWord (rd: Reader := NIL): TEXT RAISES {Error} =
  VAR word: TEXT;
  BEGIN
    Lex.Skip(Input(rd));
    word := Lex.Scan(Unfinished(rd), SET OF CHAR{FIRST(CHAR) .. LAST(CHAR)} - Lex.Blanks);
    IF NOT EOF(rd) THEN EVAL GetChar(rd) END;
    RETURN word;
  END GetWord;

PROCEDURE GetLine (rd: Reader := NIL): TEXT RAISES {Error} =
  BEGIN
    RETURN Rd.GetLine(Unfinished(rd));
  END GetLine;

PROCEDURE GetBool (rd: Reader := NIL): BOOLEAN RAISES {Error} =
  BEGIN
    TRY RETURN Lex.Bool(Input(rd)) EXCEPT Lex.Error => RAISE Error END;
  END GetBool;

PROCEDURE GetInt (rd: Reader := NIL): INTEGER RAISES {Error} =
  BEGIN
    TRY RETURN Lex.Int(Input(rd)) EXCEPT Lex.Error, FloatMode.Trap => RAISE Error END;
  END GetInt;

PROCEDURE GetUnsigned (rd: Reader := NIL; base: Base := 16): Unsigned RAISES {Error} =
  BEGIN
    TRY RETURN Lex.Unsigned(Input(rd), base) EXCEPT Lex.Error, FloatMode.Trap => RAISE Error END;
  END GetUnsigned;

PROCEDURE GetReal (rd: Reader := NIL): REAL RAISES {Error} =
  BEGIN
    TRY RETURN Lex.Real(Input(rd)) EXCEPT Lex.Error, FloatMode.Trap => RAISE Error END;
  END GetReal;

PROCEDURE GetLongReal (rd: Reader := NIL): LONGREAL RAISES {Error} =
  BEGIN
    TRY RETURN Lex.LongReal(Input(rd)) EXCEPT Lex.Error, FloatMode.Trap => RAISE Error END;
  END GetLongReal;

PROCEDURE GetExtended (rd: Reader := NIL): EXTENDED RAISES {Error} =
  BEGIN
    RETURN FLOAT(GetLongReal(rd), EXTENDED);
  END GetExtended;

PROCEDURE Input (rd: Reader): Reader =
  BEGIN
    IF rd = NIL THEN RETURN Stdio.stdin ELSE RETURN rd END;
  END Input;

PROCEDURE Unfinished (rd: Reader): Reader RAISES {Error} =
  BEGIN
    IF EOF(rd) THEN RAISE Error END;
    RETURN Input(rd);
  END Unfinished;

BEGIN
END SIO.
