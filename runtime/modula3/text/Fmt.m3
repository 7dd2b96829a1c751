MODULE Fmt;

IMPORT Host, Text, TextRep, Word;

PROCEDURE Bool (b: BOOLEAN): TEXT =
  BEGIN
    IF b THEN RETURN "TRUE" ELSE RETURN "FALSE" END;
  END Bool;

PROCEDURE Char (c: CHAR): TEXT =
  BEGIN
    RETURN Text.FromChar(c);
  END Char;

PROCEDURE Int (n: INTEGER; base: Base := 10): TEXT =
  BEGIN
    RETURN Numeral(ABS(n), base, isNegative := n < 0);
  END Int;

PROCEDURE Unsigned (n: INTEGER; base: Base := 16): TEXT =
  BEGIN
    RETURN Numeral(n, base, isNegative := FALSE);
  END Unsigned;

PROCEDURE LongInt (n: LONGINT; base: Base := 10): TEXT =
  BEGIN
    RETURN Int(ORD(n), base);
  END LongInt;

PROCEDURE LongUnsigned (n: LONGINT; base: Base := 16): TEXT =
  BEGIN
    RETURN Unsigned(ORD(n), base);
  END LongUnsigned;

PROCEDURE Numeral (n: Word.T; base: Base; isNegative: BOOLEAN): TEXT =
  CONST Digits = "0123456789abcdef";
  VAR length := ORD(isNegative); rest := n; numeral: TEXT;
  BEGIN
    REPEAT INC(length); rest := Word.Divide(rest, base) UNTIL rest = 0;
    numeral := NEW(TEXT, length);
    FOR i := length - 1 TO 0 BY -1 DO
      numeral[i] := Digits[Word.Mod(n, base)];
      n := Word.Divide(n, base);
    END;
    IF isNegative THEN numeral[0] := '-' END;
    RETURN numeral;
  END Numeral;

PROCEDURE Real (x: REAL; style := Style.Auto; prec: CARDINAL := 8; literal := FALSE): TEXT =
  BEGIN
    RETURN Float(FLOAT(x, LONGREAL), style, prec, literal, 'e');
  END Real;

PROCEDURE LongReal (x: LONGREAL; style := Style.Auto; prec: CARDINAL := 16;
                    literal := FALSE): TEXT =
  BEGIN
    RETURN Float(x, style, prec, literal, 'd');
  END LongReal;

PROCEDURE Extended (x: EXTENDED; style := Style.Auto; prec: CARDINAL := 16;
                    literal := FALSE): TEXT =
  BEGIN
    RETURN Float(FLOAT(x, LONGREAL), style, prec, literal, 'x');
  END Extended;

(* The significant digits of a number, of which the first stands for ten to the "exponent". *)
TYPE Decimal = RECORD digits := "0"; exponent := 0 END;

(* "letter" is what starts an exponent in a literal of the number's own type. *)
PROCEDURE Float (x: LONGREAL; style: Style; prec: CARDINAL; literal: BOOLEAN; letter: CHAR): TEXT =
  VAR
    isReal := letter = 'e';
    exponentDigits := 3 - ORD(isReal);
    sign, suffix := "";
    d: Decimal;
  BEGIN
    IF x < 0.0D0 OR 1.0D0 / x < 0.0D0 THEN sign := "-" ELSIF style = Style.Sci THEN sign := " " END;
    IF NOT literal THEN letter := 'e' ELSIF NOT isReal THEN suffix := Char(letter) & "0" END;
    IF x - x # 0.0D0 THEN
      IF literal THEN prec := MAX(prec, 1) END;
      WITH width = ORD(style = Style.Sci) * (prec + ORD(prec > 0) + exponentDigits + 3) DO
        RETURN sign & Pad(Special(x, width, literal, suffix), width, align := Align.Left);
      END;
    END;
    d := Rounded(ABS(x), isReal, prec, style = Style.Fix);
    IF style = Style.Fix THEN
      RETURN sign & Fixed(d.digits, d.exponent, prec, literal) & suffix;
    ELSIF style = Style.Sci THEN
      IF x = 0.0D0 THEN
        suffix := Pad(suffix, exponentDigits + 2, align := Align.Left);
      ELSE
        suffix := Char(letter) & ARRAY BOOLEAN OF TEXT{"+", "-"}[d.exponent < 0]
                    & Pad(Int(ABS(d.exponent)), exponentDigits, '0');
      END;
      RETURN sign & Fixed(d.digits, 0, prec, literal) & suffix;
    ELSIF ABS(d.exponent) >= 6 THEN
      suffix := Char(letter) & Int(d.exponent);
      d.exponent := 0;
    END;
    prec := MAX(0, LAST(d.digits^) - d.exponent);
    RETURN sign & Fixed(d.digits, d.exponent, prec, literal) & suffix;
  END Float;

(* An infinity or a NaN, for a field of this width unless that is zero. *)
PROCEDURE Special (x: LONGREAL; width: CARDINAL; literal: BOOLEAN; suffix: TEXT): TEXT =
  CONST Infinity = "Infinity";
  BEGIN
    IF literal THEN RETURN Int(ORD(x = x)) & ".0" & suffix & "/0.0" & suffix END;
    IF x # x THEN RETURN "NaN" ELSIF width > 0 AND width < NUMBER(Infinity^) THEN RETURN "Inf" END;
    RETURN Infinity;
  END Special;

(* Keeps "prec" digits after the point if "isFixed", and else after the first digit. *)
PROCEDURE Rounded (x: LONGREAL; isReal: BOOLEAN; prec: CARDINAL; isFixed: BOOLEAN): Decimal =
  VAR digits, scale, count, dropped: INTEGER; unit := 1; text: TEXT;
  BEGIN
    IF x = 0.0D0 THEN RETURN Decimal{} END;
    digits := Host.decimal_digits(x, -ORD(isReal));
    scale := Host.decimal_exponent(x, -ORD(isReal));
    count := Text.Length(Int(digits));
    IF isFixed THEN dropped := -scale - MIN(prec, 1000) ELSE dropped := count - 1 - prec END;
    IF dropped > count THEN RETURN Decimal{} END;
    FOR i := 1 TO dropped DO unit := 10 * unit; INC(scale) END;
    (* Adding the parity of the last digit that is kept tips a tie towards the even one. *)
    digits := digits DIV unit + ORD(2 * (digits MOD unit) + digits DIV unit MOD 2 > unit);
    IF digits = 0 THEN RETURN Decimal{} END;
    WHILE digits MOD 10 = 0 DO digits := digits DIV 10; INC(scale) END;
    text := Int(digits);
    RETURN Decimal{text, scale + LAST(text^)};
  END Rounded;

PROCEDURE Fixed (digits: TEXT; exponent: INTEGER; places: CARDINAL; needsPoint: BOOLEAN): TEXT =
  VAR text: TextRep.Buffer;
  BEGIN
    FOR power := MAX(exponent, 0) TO -MAX(places, ORD(needsPoint)) BY -1 DO
      IF power = -1 THEN TextRep.Add(text, '.') END;
      WITH i = exponent - power DO
        IF i < 0 OR i > LAST(digits^) THEN
          TextRep.Add(text, '0');
        ELSE
          TextRep.Add(text, digits[i]);
        END;
      END;
    END;
    RETURN TextRep.Contents(text);
  END Fixed;

PROCEDURE Pad (text: TEXT; length: CARDINAL; padChar := ' '; align := Align.Right): TEXT =
  VAR padding: TEXT;
  BEGIN
    IF length <= NUMBER(text^) THEN RETURN text END;
    padding := NEW(TEXT, length - NUMBER(text^));
    FOR i := 0 TO LAST(padding^) DO padding[i] := padChar END;
    IF align = Align.Left THEN RETURN text & padding ELSE RETURN padding & text END;
  END Pad;

PROCEDURE F (fmt: TEXT; t1, t2, t3, t4, t5: TEXT := NIL): TEXT =
  VAR texts := ARRAY [0 .. 4] OF TEXT{t1, t2, t3, t4, t5}; count := NUMBER(texts);
  BEGIN
    WHILE count > 0 AND texts[count - 1] = NIL DO DEC(count) END;
    RETURN FN(fmt, SUBARRAY(texts, 0, count));
  END F;

PROCEDURE FN (fmt: TEXT; READONLY texts: ARRAY OF TEXT): TEXT =
  VAR result := ""; used, copied := 0; percent := Text.FindChar(fmt, '%');
  BEGIN
    WHILE percent >= 0 DO
      VAR at := percent + 1; width := 0; padChar := ' '; align := Align.Right;
      BEGIN
        IF at < NUMBER(fmt^) AND fmt[at] = '-' THEN align := Align.Left; INC(at) END;
        IF at < NUMBER(fmt^) AND fmt[at] = '0' THEN padChar := '0' END;
        WHILE at < NUMBER(fmt^) AND '0' <= fmt[at] AND fmt[at] <= '9' DO
          width := 10 * width + ORD(fmt[at]) - ORD('0');
          INC(at);
        END;
        IF at < NUMBER(fmt^) AND fmt[at] = 's' THEN
          result := result & Text.Sub(fmt, copied, percent - copied)
                      & Pad(texts[used], width, padChar, align);
          copied := at + 1;
          INC(used);
        END;
        percent := Text.FindChar(fmt, '%', at);
      END;
    END;
    <* ASSERT used = NUMBER(texts) *>
    RETURN result & Text.Sub(fmt, copied);
  END FN;

BEGIN
END Fmt.
