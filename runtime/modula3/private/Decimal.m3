(* The host rounds a numeral that fits in an integer. That settles all but the numerals that lie
   very near the midpoint of two numbers, which are compared with that midpoint digit by digit. *)
UNSAFE MODULE Decimal;

IMPORT Host, TextRep, Word;

CONST FractionBits = 52;

PROCEDURE ToLongReal (READONLY d: T): LONGREAL =
  CONST MostDigits = 18; FarOutOfRange = 100000;
  VAR
    count := MIN(d.digits.length, MostDigits);
    scale := MAX(-FarOutOfRange, MIN(d.exponent - count, FarOutOfRange));
    leading := 0;
    low, high: LONGREAL;
  BEGIN
    FOR i := 0 TO count - 1 DO leading := 10 * leading + DigitOf(d, i) END;
    low := Host.from_decimal(leading, scale);
    IF count = d.digits.length THEN RETURN low END;
    high := Host.from_decimal(leading + 1, scale);
    IF low = high THEN RETURN low END;
    WITH bits = LOOPHOLE(low, INTEGER), order = Compare(d, bits, halves := 1) DO
      IF order > 0 OR (order = 0 AND bits MOD 2 = 1) THEN RETURN high ELSE RETURN low END;
    END;
  END ToLongReal;

(* Rounding twice goes wrong only if the first rounding lands on the midpoint of two REALs. One step
   back towards the numeral then decides the second rounding rightly. *)
PROCEDURE ToReal (READONLY d: T): REAL =
  CONST ZerosOfMidpoint = 28;
  VAR x := ToLongReal(d); bits := LOOPHOLE(x, INTEGER);
  BEGIN
    IF FLOAT(FLOAT(x, REAL), LONGREAL) # x AND Word.Extract(bits, 0, ZerosOfMidpoint) = 0 THEN
      x := LOOPHOLE(bits + Compare(d, bits, halves := 0), LONGREAL);
    END;
    RETURN FLOAT(x, REAL);
  END ToReal;

PROCEDURE DigitOf (READONLY d: T; i: CARDINAL): INTEGER =
  BEGIN
    IF i < d.digits.length THEN RETURN ORD(d.digits.bytes[i]) - ORD('0') ELSE RETURN 0 END;
  END DigitOf;

(* The digits of an integer, from the lowest. No midpoint of two LONGREALs needs more than 768. *)
TYPE Expansion = RECORD digits: REF ARRAY OF [0 .. 9]; count: CARDINAL := 0 END;

(* The sign of "d" less the number that lies "halves" half steps above the LONGREAL with "bits". *)
PROCEDURE Compare (READONLY d: T; bits: INTEGER; halves: [0 .. 1]): [-1 .. 1] =
  CONST LeastPower = -1075;
  VAR
    biased := Word.RightShift(bits, FractionBits);
    significand := Word.Insert(bits, ORD(biased > 0), FractionBits, Word.Size - FractionBits);
    power := LeastPower + MAX(biased, 1) - 1;
    exact := Expansion{NEW(REF ARRAY OF [0 .. 9], 768)};
    difference: INTEGER;
  BEGIN
    MultiplyAdd(exact, 0, 2 * significand + halves);
    (* Halving is multiplying by five and moving the point. *)
    FOR i := 1 TO ABS(power) DO MultiplyAdd(exact, 2 + 3 * ORD(power < 0), 0) END;
    difference := d.exponent - (exact.count + MIN(power, 0));
    FOR i := 0 TO MAX(d.digits.length, exact.count) - 1 DO
      IF difference # 0 THEN EXIT END;
      difference := DigitOf(d, i);
      IF i < exact.count THEN DEC(difference, exact.digits[exact.count - 1 - i]) END;
    END;
    RETURN MAX(-1, MIN(difference, 1));
  END Compare;

PROCEDURE MultiplyAdd (VAR n: Expansion; factor, carry: CARDINAL) =
  VAR i := 0;
  BEGIN
    WHILE i < n.count OR carry > 0 DO
      INC(carry, factor * n.digits[i]);
      n.digits[i] := carry MOD 10;
      carry := carry DIV 10;
      INC(i);
    END;
    n.count := i;
  END MultiplyAdd;

BEGIN
END Decimal.
