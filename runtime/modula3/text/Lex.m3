MODULE Lex;

IMPORT Decimal, Rd, TextRep, Word;
FROM FloatMode IMPORT Flag, Trap;
FROM Rd IMPORT Failure;
FROM RdRep IMPORT Peek, Sees, Take;
FROM Thread IMPORT Alerted;

PROCEDURE Scan (rd: Rd.T; READONLY cs := NonBlanks): TEXT RAISES {Failure, Alerted} =
  VAR text: TextRep.Buffer;
  BEGIN
    WHILE Sees(rd, cs) DO TextRep.Add(text, Take(rd)) END;
    RETURN TextRep.Contents(text);
  END Scan;

PROCEDURE Skip (rd: Rd.T; READONLY cs := Blanks) RAISES {Failure, Alerted} =
  BEGIN
    WHILE Sees(rd, cs) DO EVAL Take(rd) END;
  END Skip;

PROCEDURE Match (rd: Rd.T; t: TEXT) RAISES {Error, Failure, Alerted} =
  BEGIN
    FOR i := 0 TO LAST(t^) DO
      IF NOT Accept(rd, t[i]) THEN RAISE Error END;
    END;
  END Match;

PROCEDURE Bool (rd: Rd.T): BOOLEAN RAISES {Error, Failure, Alerted} =
  BEGIN
    Skip(rd);
    IF Spells(rd, "true") THEN RETURN TRUE ELSIF Spells(rd, "false") THEN RETURN FALSE END;
    RAISE Error;
  END Bool;

PROCEDURE Int (rd: Rd.T; defaultBase: [2 .. 16] := 10): INTEGER
  RAISES {Error, Trap, Failure, Alerted} =
  VAR isNegative: BOOLEAN; size: Word.T;
  BEGIN
    Skip(rd);
    isNegative := Minus(rd);
    size := Numeral(rd, defaultBase);
    IF Word.GT(size, LAST(INTEGER) + ORD(isNegative)) THEN RAISE Trap(Flag.IntOverflow) END;
    IF isNegative THEN RETURN -size ELSE RETURN size END;
  END Int;

PROCEDURE Unsigned (rd: Rd.T; defaultBase: [2 .. 16] := 16): INTEGER
  RAISES {Error, Trap, Failure, Alerted} =
  BEGIN
    Skip(rd);
    RETURN Numeral(rd, defaultBase);
  END Unsigned;

PROCEDURE LongInt (rd: Rd.T; defaultBase: [2 .. 16] := 10): LONGINT
  RAISES {Error, Trap, Failure, Alerted} =
  BEGIN
    RETURN VAL(Int(rd, defaultBase), LONGINT);
  END LongInt;

PROCEDURE LongUnsigned (rd: Rd.T; defaultBase: [2 .. 16] := 16): LONGINT
  RAISES {Error, Trap, Failure, Alerted} =
  BEGIN
    RETURN VAL(Unsigned(rd, defaultBase), LONGINT);
  END LongUnsigned;

(* The digits are read as decimal too, in case they turn out to be the base of those that follow. *)
PROCEDURE Numeral (rd: Rd.T; base: INTEGER; mayNameBase := TRUE): Word.T
  RAISES {Error, Trap, Failure, Alerted} =
  CONST NoBase = 17;
  VAR value, named := 0; digit := Digit(rd); limit := 10; isIllegal, isTooLarge := FALSE;
  BEGIN
    IF base > 10 THEN limit := 16 END;
    IF digit >= limit THEN RAISE Error END;
    IF digit = 0 OR NOT mayNameBase THEN named := NoBase END;
    WHILE digit < limit DO
      isIllegal := isIllegal OR digit >= base;
      isTooLarge := isTooLarge OR Word.GT(value, Word.Divide(-1 - digit, base));
      value := base * value + digit;
      IF digit < 10 THEN named := MIN(10 * named + digit, NoBase) ELSE named := NoBase END;
      EVAL Take(rd);
      digit := Digit(rd);
    END;
    IF named >= 2 AND named < NoBase AND Accept(rd, '_') THEN RETURN Numeral(rd, named, FALSE) END;
    IF isIllegal THEN RAISE Error ELSIF isTooLarge THEN RAISE Trap(Flag.IntOverflow) END;
    RETURN value;
  END Numeral;

(* A floating-point numeral. A "special" one is infinity or NaN, and any other has zero there. *)
TYPE Float = RECORD isNegative := FALSE; special := 0.0; magnitude: Decimal.T END;

PROCEDURE Real (rd: Rd.T): REAL RAISES {Error, Failure, Alerted} =
  VAR f := ReadFloat(rd); x := f.special + Decimal.ToReal(f.magnitude);
  BEGIN
    IF f.isNegative THEN RETURN -x ELSE RETURN x END;
  END Real;

PROCEDURE LongReal (rd: Rd.T): LONGREAL RAISES {Error, Failure, Alerted} =
  VAR f := ReadFloat(rd); x := FLOAT(f.special, LONGREAL) + Decimal.ToLongReal(f.magnitude);
  BEGIN
    IF f.isNegative THEN RETURN -x ELSE RETURN x END;
  END LongReal;

PROCEDURE Extended (rd: Rd.T): EXTENDED RAISES {Error, Failure, Alerted} =
  BEGIN
    RETURN FLOAT(LongReal(rd), EXTENDED);
  END Extended;

PROCEDURE ReadFloat (rd: Rd.T): Float RAISES {Error, Failure, Alerted} =
  VAR f: Float;
  BEGIN
    Skip(rd);
    f.isNegative := Minus(rd);
    IF Spells(rd, "nan") THEN
      f.special := 0.0 / 0.0;
    ELSIF Spells(rd, "inf") THEN
      EVAL Spells(rd, "inity");
      f.special := 1.0 / 0.0;
    ELSE
      ReadDigits(rd, f.magnitude);
      IF Spells(rd, "e") OR Spells(rd, "d") OR Spells(rd, "x") THEN
        INC(f.magnitude.exponent, Exponent(rd));
      END;
    END;
    RETURN f;
  END ReadFloat;

PROCEDURE ReadDigits (rd: Rd.T; VAR d: Decimal.T) RAISES {Error, Failure, Alerted} =
  VAR hasDigits, hasPoint := FALSE;
  BEGIN
    LOOP
      IF d.digits.length = 0 AND Accept(rd, '0') THEN
        DEC(d.exponent, ORD(hasPoint));
        hasDigits := TRUE;
      ELSIF Digit(rd) < 10 THEN
        TextRep.Add(d.digits, Take(rd));
        INC(d.exponent, ORD(NOT hasPoint));
        hasDigits := TRUE;
      ELSIF NOT hasPoint AND Accept(rd, '.') THEN
        hasPoint := TRUE;
      ELSIF hasDigits THEN
        RETURN;
      ELSE
        RAISE Error;
      END;
    END;
  END ReadDigits;

PROCEDURE Exponent (rd: Rd.T): INTEGER RAISES {Error, Failure, Alerted} =
  CONST FarOutOfRange = LAST(INTEGER) DIV 100;
  VAR isNegative := Minus(rd); size := 0;
  BEGIN
    IF Digit(rd) >= 10 THEN RAISE Error END;
    WHILE Digit(rd) < 10 DO size := MIN(10 * size + ORD(Take(rd)) - ORD('0'), FarOutOfRange) END;
    IF isNegative THEN RETURN -size ELSE RETURN size END;
  END Exponent;

(* The value of the next character, or 16 if that is not a digit. *)
PROCEDURE Digit (rd: Rd.T): INTEGER RAISES {Failure, Alerted} =
  VAR code := Peek(rd);
  BEGIN
    IF code < 0 THEN RETURN 16 ELSE RETURN TextRep.DigitValue(VAL(code, CHAR)) END;
  END Digit;

PROCEDURE Minus (rd: Rd.T): BOOLEAN RAISES {Failure, Alerted} =
  BEGIN
    RETURN NOT Accept(rd, '+') AND Accept(rd, '-');
  END Minus;

(* Takes "word" in either case if its first letter is next. The rest must then follow. *)
PROCEDURE Spells (rd: Rd.T; word: TEXT): BOOLEAN RAISES {Error, Failure, Alerted} =
  BEGIN
    FOR i := 0 TO LAST(word^) DO
      IF Word.Or(Peek(rd), ORD('a') - ORD('A')) # ORD(word[i]) THEN
        IF i = 0 THEN RETURN FALSE ELSE RAISE Error END;
      END;
      EVAL Take(rd);
    END;
    RETURN TRUE;
  END Spells;

PROCEDURE Accept (rd: Rd.T; ch: CHAR): BOOLEAN RAISES {Failure, Alerted} =
  BEGIN
    RETURN Peek(rd) = ORD(ch) AND Take(rd) = ch;
  END Accept;

BEGIN
END Lex.
