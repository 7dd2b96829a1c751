MODULE Lex;

IMPORT Host, Rd, TextRep, Word;
FROM FloatMode IMPORT Flag, Trap;
FROM RdRep IMPORT Peek, Take;

PROCEDURE Scan (rd: Rd.T; READONLY cs := NonBlanks): TEXT =
  VAR text: TextRep.Buffer;
  BEGIN
    WHILE Sees(rd, cs) DO TextRep.Add(text, Take(rd)) END;
    RETURN TextRep.Contents(text);
  END Scan;

PROCEDURE Skip (rd: Rd.T; READONLY cs := Blanks) =
  BEGIN
    WHILE Sees(rd, cs) DO EVAL Take(rd) END;
  END Skip;

PROCEDURE Match (rd: Rd.T; t: TEXT) RAISES {Error} =
  BEGIN
    FOR i := 0 TO LAST(t^) DO
      IF NOT Accept(rd, t[i]) THEN RAISE Error END;
    END;
  END Match;

PROCEDURE Bool (rd: Rd.T): BOOLEAN RAISES {Error} =
  BEGIN
    Skip(rd);
    IF Spells(rd, "true") THEN RETURN TRUE ELSIF Spells(rd, "false") THEN RETURN FALSE END;
    RAISE Error;
  END Bool;

PROCEDURE Int (rd: Rd.T; defaultBase: [2 .. 16] := 10): INTEGER RAISES {Error, Trap} =
  VAR isNegative: BOOLEAN; size: Word.T;
  BEGIN
    Skip(rd);
    isNegative := Minus(rd);
    size := Numeral(rd, defaultBase);
    IF Word.GT(size, LAST(INTEGER) + ORD(isNegative)) THEN RAISE Trap(Flag.IntOverflow) END;
    IF isNegative THEN RETURN -size ELSE RETURN size END;
  END Int;

PROCEDURE Unsigned (rd: Rd.T; defaultBase: [2 .. 16] := 16): INTEGER RAISES {Error, Trap} =
  BEGIN
    Skip(rd);
    RETURN Numeral(rd, defaultBase);
  END Unsigned;

PROCEDURE Real (rd: Rd.T): REAL RAISES {Error, Trap} =
  BEGIN
    RETURN FLOAT(LongReal(rd), REAL);
  END Real;

PROCEDURE Extended (rd: Rd.T): EXTENDED RAISES {Error, Trap} =
  BEGIN
    RETURN FLOAT(LongReal(rd), EXTENDED);
  END Extended;

PROCEDURE LongReal (rd: Rd.T): LONGREAL RAISES {Error, Trap} =
  VAR isNegative: BOOLEAN; x: LONGREAL;
  BEGIN
    Skip(rd);
    isNegative := Minus(rd);
    IF Spells(rd, "nan") THEN
      x := 0.0D0 / 0.0D0;
    ELSIF Spells(rd, "inf") THEN
      EVAL Spells(rd, "inity");
      x := 1.0D0 / 0.0D0;
    ELSE
      x := Magnitude(rd);
    END;
    IF isNegative THEN RETURN -x ELSE RETURN x END;
  END LongReal;

PROCEDURE Magnitude (rd: Rd.T): LONGREAL RAISES {Error, Trap} =
  CONST Full = LAST(INTEGER) DIV 10; FarOutOfRange = 100000;
  VAR digits, exponent := 0; hasDigits, hasPoint := FALSE;
  BEGIN
    LOOP
      IF Digit(rd) < 10 THEN
        IF digits < Full THEN digits := 10 * digits + Digit(rd) ELSE INC(exponent) END;
        DEC(exponent, ORD(hasPoint));
        hasDigits := TRUE;
        EVAL Take(rd);
      ELSIF NOT hasPoint AND Accept(rd, '.') THEN
        hasPoint := TRUE;
      ELSE
        EXIT;
      END;
    END;
    IF NOT hasDigits THEN RAISE Error END;
    IF Spells(rd, "e") OR Spells(rd, "d") OR Spells(rd, "x") THEN
      INC(exponent, MAX(-FarOutOfRange, MIN(Int(rd), FarOutOfRange)));
    END;
    RETURN Host.from_decimal(digits, exponent);
  END Magnitude;

(* The digits are read as decimal too, in case they turn out to be the base of those that follow. *)
PROCEDURE Numeral (rd: Rd.T; base: INTEGER): Word.T RAISES {Error, Trap} =
  VAR value, decimal := 0;
  BEGIN
    IF Digit(rd) >= base THEN RAISE Error END;
    WHILE Digit(rd) < base DO
      IF Word.GT(value, Word.Divide(-1 - Digit(rd), base)) THEN RAISE Trap(Flag.IntOverflow) END;
      value := base * value + Digit(rd);
      decimal := MIN(10 * decimal + Digit(rd), 100);
      EVAL Take(rd);
    END;
    IF decimal >= 2 AND decimal <= 16 AND Accept(rd, '_') THEN RETURN Numeral(rd, decimal) END;
    RETURN value;
  END Numeral;

(* The value of the next character, or 16 if that is not a digit. *)
PROCEDURE Digit (rd: Rd.T): INTEGER =
  VAR code := Peek(rd);
  BEGIN
    CASE code OF
    | ORD('0') .. ORD('9') => RETURN code - ORD('0');
    | ORD('a') .. ORD('f') => RETURN code - ORD('a') + 10;
    | ORD('A') .. ORD('F') => RETURN code - ORD('A') + 10;
    ELSE RETURN 16;
    END;
  END Digit;

PROCEDURE Minus (rd: Rd.T): BOOLEAN =
  BEGIN
    RETURN NOT Accept(rd, '+') AND Accept(rd, '-');
  END Minus;

(* Takes "word" in either case if its first letter is next. The rest must then follow. *)
PROCEDURE Spells (rd: Rd.T; word: TEXT): BOOLEAN RAISES {Error} =
  BEGIN
    FOR i := 0 TO LAST(word^) DO
      IF Word.Or(Peek(rd), ORD('a') - ORD('A')) # ORD(word[i]) THEN
        IF i = 0 THEN RETURN FALSE ELSE RAISE Error END;
      END;
      EVAL Take(rd);
    END;
    RETURN TRUE;
  END Spells;

PROCEDURE Accept (rd: Rd.T; ch: CHAR): BOOLEAN =
  BEGIN
    RETURN Peek(rd) = ORD(ch) AND Take(rd) = ch;
  END Accept;

PROCEDURE Sees (rd: Rd.T; READONLY cs: SET OF CHAR): BOOLEAN =
  VAR code := Peek(rd);
  BEGIN
    RETURN code >= 0 AND VAL(code, CHAR) IN cs;
  END Sees;

BEGIN
END Lex.
