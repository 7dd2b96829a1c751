MODULE Convert;

IMPORT Fmt, Lex, Scan, Text, TextRep, Word;

PROCEDURE Deliver (text: TEXT; VAR buf: Buffer): INTEGER RAISES {Failed} =
  BEGIN
    IF NUMBER(text^) > NUMBER(buf) THEN RAISE Failed END;
    Text.SetChars(buf, text);
    RETURN NUMBER(text^);
  END Deliver;

PROCEDURE Numeral (size: Word.T; base: Base; prefix: BOOLEAN): TEXT =
  BEGIN
    IF prefix THEN RETURN Fmt.Int(base) & "_" & Fmt.Unsigned(size, base) END;
    RETURN Fmt.Unsigned(size, base);
  END Numeral;

PROCEDURE FromInt (VAR buf: Buffer; value: INTEGER; base: Base := 10; prefix := FALSE): INTEGER
  RAISES {Failed} =
  BEGIN
    IF value >= 0 THEN RETURN FromUnsigned(buf, value, base, prefix) END;
    RETURN Deliver("-" & Numeral(-value, base, prefix), buf);
  END FromInt;

PROCEDURE FromUnsigned (VAR buf: Buffer; value: INTEGER; base: Base := 10; prefix := FALSE): INTEGER
  RAISES {Failed} =
  BEGIN
    RETURN Deliver(Numeral(value, base, prefix), buf);
  END FromUnsigned;

PROCEDURE FromLongInt (VAR buf: Buffer; value: LONGINT; base: Base := 10; prefix := FALSE): INTEGER
  RAISES {Failed} =
  BEGIN
    RETURN FromInt(buf, ORD(value), base, prefix);
  END FromLongInt;

PROCEDURE FromLongUnsigned (VAR buf: Buffer; value: LONGINT; base: Base := 10; prefix := FALSE):
  INTEGER RAISES {Failed} =
  BEGIN
    RETURN FromUnsigned(buf, ORD(value), base, prefix);
  END FromLongUnsigned;

PROCEDURE FromFloat (VAR buf: Buffer; value: REAL; precision := 6; style := Style.Mix): INTEGER
  RAISES {Failed} =
  VAR
    fixed := Fmt.Real(value, Fmt.Style.Fix, MAX(precision, 0));
    scientific := Fmt.Real(value, Fmt.Style.Sci, MAX(precision, 0));
  BEGIN
    RETURN Deliver(Styled(fixed, scientific, "E", style), buf);
  END FromFloat;

PROCEDURE FromLongFloat (VAR buf: Buffer; value: LONGREAL; precision := 6; style := Style.Mix):
  INTEGER RAISES {Failed} =
  BEGIN
    RETURN Deliver(Double(value, MAX(precision, 0), "D", style), buf);
  END FromLongFloat;

PROCEDURE FromExtended (VAR buf: Buffer; value: EXTENDED; precision := 6; style := Style.Mix):
  INTEGER RAISES {Failed} =
  BEGIN
    RETURN Deliver(Double(FLOAT(value, LONGREAL), MAX(precision, 0), "X", style), buf);
  END FromExtended;

PROCEDURE Double (x: LONGREAL; precision: CARDINAL; letter: TEXT; style: Style): TEXT =
  VAR fixed := Fmt.LongReal(x, Fmt.Style.Fix, precision);
  BEGIN
    RETURN Styled(fixed, Fmt.LongReal(x, Fmt.Style.Sci, precision), letter, style);
  END Double;

(* "fixed" and "scientific" are what "Fmt" makes of one number. *)
PROCEDURE Styled (fixed, scientific, letter: TEXT; style: Style): TEXT =
  VAR
    start := ORD(scientific[0] = ' ');
    end := Text.FindChar(scientific, 'e');
    exponent := 0;
    mantissa, short: TEXT;
  BEGIN
    (* An infinity or a NaN has only one form. *)
    IF TextRep.DigitValue(fixed[LAST(fixed^)]) > 9 THEN RETURN fixed END;
    IF end < 0 THEN
      end := Text.FindChar(scientific, ' ', start);
    ELSE
      exponent := Scan.Int(Text.Sub(scientific, end + 1));
    END;
    mantissa := Text.Sub(scientific, start, end - start);
    IF style = Style.Flo THEN RETURN fixed END;
    IF style = Style.Sci THEN RETURN mantissa & letter & Fmt.Int(exponent) END;
    short := Trimmed(mantissa) & letter & Fmt.Int(exponent);
    fixed := Trimmed(fixed);
    IF style = Style.AltFlo THEN RETURN fixed END;
    IF fixed[LAST(fixed^)] = '.' THEN fixed := Text.Sub(fixed, 0, LAST(fixed^)) END;
    IF style = Style.AltSci OR NUMBER(short^) < NUMBER(fixed^) THEN RETURN short END;
    RETURN fixed;
  END Styled;

(* Without the zeros that end its fraction. *)
PROCEDURE Trimmed (numeral: TEXT): TEXT =
  VAR length := NUMBER(numeral^);
  BEGIN
    IF Text.FindChar(numeral, '.') < 0 THEN RETURN numeral END;
    WHILE numeral[length - 1] = '0' DO DEC(length) END;
    RETURN Text.Sub(numeral, 0, length);
  END Trimmed;

PROCEDURE ToInt (READONLY buf: Buffer; VAR used: INTEGER; base: Base := 10): INTEGER =
  VAR isNegative := Has(buf, 0, SET OF CHAR{'-'}); start := ORD(Has(buf, 0, Signs)); size: Word.T;
  BEGIN
    size := Magnitude(buf, start, used, base, largest := LAST(INTEGER) + ORD(isNegative));
    IF isNegative THEN RETURN -size ELSE RETURN size END;
  END ToInt;

PROCEDURE ToUnsigned (READONLY buf: Buffer; VAR used: INTEGER; base: Base := 10): INTEGER =
  BEGIN
    RETURN Magnitude(buf, 0, used, base, largest := -1);
  END ToUnsigned;

PROCEDURE ToLongInt (READONLY buf: Buffer; VAR used: INTEGER; base: Base := 10): LONGINT =
  BEGIN
    RETURN VAL(ToInt(buf, used, base), LONGINT);
  END ToLongInt;

PROCEDURE ToLongUnsigned (READONLY buf: Buffer; VAR used: INTEGER; base: Base := 10): LONGINT =
  BEGIN
    RETURN VAL(ToUnsigned(buf, used, base), LONGINT);
  END ToLongUnsigned;

CONST Signs = SET OF CHAR{'+', '-'}; Digits = SET OF CHAR{'0' .. '9'};

PROCEDURE Has (READONLY buf: Buffer; at: CARDINAL; READONLY wanted: SET OF CHAR): BOOLEAN =
  BEGIN
    RETURN at < NUMBER(buf) AND buf[at] IN wanted;
  END Has;

(* A numeral from "start", perhaps after its base. *)
PROCEDURE Magnitude (READONLY buf: Buffer; start: CARDINAL; VAR end: INTEGER; base: Base;
                     largest: Word.T): Word.T =
  VAR named := Run(buf, start, end, 10, LAST(Base)); value: Word.T;
  BEGIN
    IF named >= FIRST(Base) AND Has(buf, end, SET OF CHAR{'_'}) THEN
      value := Run(buf, end + 1, end, named, largest);
      IF end > 0 THEN RETURN value END;
    END;
    RETURN Run(buf, start, end, base, largest);
  END Magnitude;

(* The longest run of digits from "start" that is at most "largest". "end" is zero if it is empty. *)
PROCEDURE Run (READONLY buf: Buffer; start: CARDINAL; VAR end: INTEGER; base: Base;
               largest: Word.T): Word.T =
  VAR value := 0;
  BEGIN
    end := 0;
    FOR i := start TO LAST(buf) DO
      WITH digit = TextRep.DigitValue(buf[i]) DO
        IF digit >= base OR Word.GT(value, Word.Divide(largest - digit, base)) THEN EXIT END;
        value := base * value + digit;
        end := i + 1;
      END;
    END;
    RETURN value;
  END Run;

PROCEDURE ToFloat (READONLY buf: Buffer; VAR used: INTEGER): REAL RAISES {Failed} =
  BEGIN
    TRY RETURN Scan.Real(FloatAtStart(buf, used)) EXCEPT Lex.Error => RAISE Failed END;
  END ToFloat;

PROCEDURE ToLongFloat (READONLY buf: Buffer; VAR used: INTEGER): LONGREAL RAISES {Failed} =
  BEGIN
    TRY RETURN Scan.LongReal(FloatAtStart(buf, used)) EXCEPT Lex.Error => RAISE Failed END;
  END ToLongFloat;

PROCEDURE ToExtended (READONLY buf: Buffer; VAR used: INTEGER): EXTENDED RAISES {Failed} =
  BEGIN
    RETURN FLOAT(ToLongFloat(buf, used), EXTENDED);
  END ToExtended;

(* An exponent's letter belongs to the numeral only if digits follow it. *)
PROCEDURE FloatAtStart (READONLY buf: Buffer; VAR used: INTEGER): TEXT =
  VAR exponent: INTEGER;
  BEGIN
    used := ORD(Has(buf, 0, Signs));
    WHILE Has(buf, used, Digits) DO INC(used) END;
    INC(used, ORD(Has(buf, used, SET OF CHAR{'.'})));
    WHILE Has(buf, used, Digits) DO INC(used) END;
    IF Has(buf, used, SET OF CHAR{'E', 'e', 'D', 'd', 'X', 'x'}) THEN
      exponent := used + 1 + ORD(Has(buf, used + 1, Signs));
      WHILE Has(buf, exponent, Digits) DO INC(exponent); used := exponent END;
    END;
    RETURN Text.FromChars(SUBARRAY(buf, 0, used));
  END FloatAtStart;

BEGIN
END Convert.
