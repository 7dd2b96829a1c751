MODULE Scan;

IMPORT Lex, Rd, TextRd;
FROM FloatMode IMPORT Trap;

PROCEDURE Bool (txt: TEXT): BOOLEAN RAISES {Lex.Error} =
  VAR rd := TextRd.New(txt); value := Lex.Bool(rd);
  BEGIN
    Finish(rd);
    RETURN value;
  END Bool;

PROCEDURE Int (txt: TEXT; defaultBase: [2 .. 16] := 10): INTEGER RAISES {Lex.Error, Trap} =
  VAR rd := TextRd.New(txt); value := Lex.Int(rd, defaultBase);
  BEGIN
    Finish(rd);
    RETURN value;
  END Int;

PROCEDURE Unsigned (txt: TEXT; defaultBase: [2 .. 16] := 16): INTEGER RAISES {Lex.Error, Trap} =
  VAR rd := TextRd.New(txt); value := Lex.Unsigned(rd, defaultBase);
  BEGIN
    Finish(rd);
    RETURN value;
  END Unsigned;

PROCEDURE LongInt (txt: TEXT; defaultBase: [2 .. 16] := 10): LONGINT RAISES {Lex.Error, Trap} =
  BEGIN
    RETURN VAL(Int(txt, defaultBase), LONGINT);
  END LongInt;

PROCEDURE LongUnsigned (txt: TEXT; defaultBase: [2 .. 16] := 16): LONGINT RAISES {Lex.Error, Trap} =
  BEGIN
    RETURN VAL(Unsigned(txt, defaultBase), LONGINT);
  END LongUnsigned;

PROCEDURE Real (txt: TEXT): REAL RAISES {Lex.Error, Trap} =
  VAR rd := TextRd.New(txt); value := Lex.Real(rd);
  BEGIN
    Finish(rd);
    RETURN value;
  END Real;

PROCEDURE LongReal (txt: TEXT): LONGREAL RAISES {Lex.Error, Trap} =
  VAR rd := TextRd.New(txt); value := Lex.LongReal(rd);
  BEGIN
    Finish(rd);
    RETURN value;
  END LongReal;

PROCEDURE Extended (txt: TEXT): EXTENDED RAISES {Lex.Error, Trap} =
  BEGIN
    RETURN FLOAT(LongReal(txt), EXTENDED);
  END Extended;

PROCEDURE Finish (rd: Rd.T) RAISES {Lex.Error} =
  BEGIN
    Lex.Skip(rd);
    IF NOT Rd.EOF(rd) THEN RAISE Lex.Error END;
  END Finish;

BEGIN
END Scan.
