(* LONGINT and WIDECHAR, and an EXTENDED literal that no double can hold. *)
MODULE WideScalars EXPORTS Main;

IMPORT Fmt, Long, Longint, Scan, Text, WideChar;
FROM Test IMPORT check, checkC, checkI, checkT, done;

TYPE Small = [-2L .. 5L];

PROCEDURE Double (VAR n: LONGINT) = BEGIN n := 2L * n END Double;

VAR
  total := 0L;
  small: Small := 3L;
  counts := ARRAY Small OF INTEGER{0, ..};
  wide: WIDECHAR := W'\X20AC';
  narrow: CHAR;
  letters := ARRAY [0 .. 1] OF WIDECHAR{W'h', 'i'};
  long: REFANY := NEW(REF LONGINT);
BEGIN
  FOR i := 1L TO 10L BY 3L DO INC(total, i) END;
  Double(total);
  DEC(total);
  checkT(Fmt.LongInt(total) & " " & Fmt.LongInt(-total DIV 5L) & " " & Fmt.LongInt(-total MOD 5L), "43 -9 2");
  checkT(Fmt.LongUnsigned(16_FFFFFFFFFFFFFFFFL) & " " & Fmt.LongInt(LAST(LONGCARD)), "ffffffffffffffff 9223372036854775807");
  check(VAL(7, LONGINT) = 7L AND ORD(total) = 43 AND VAL(total, INTEGER) = 43 AND ABS(-total) = total);
  check(FLOAT(total) = 43.0 AND TRUNC(2.9D0, LONGINT) = 2L AND MAX(small, total) = total);
  check(Long.Shift(1L, 40) = Scan.LongInt("1099511627776") AND Longint.Compare(total, 50L) < 0);
  INC(counts[small]);
  checkI(counts[3L] + NUMBER(Small), 9);
  CASE small OF -2L .. 2L => check(FALSE) | 3L => ELSE check(FALSE) END;
  check(ISTYPE(long, REF LONGINT) AND NOT ISTYPE(long, REF INTEGER));

  checkI(ORD(wide) + ORD(W'\000101') + ORD(W'\U00000A'), 16_20AC + 65 + 10);
  checkI(NUMBER(WIDECHAR) + BYTESIZE(WIDECHAR), 65538);
  check(wide = W'€' AND wide > 'z' AND WideChar.Compare(wide, W'a') > 0);
  wide := 'x';
  narrow := wide;
  checkC(narrow, 'x');
  checkT(Text.FromWideChars(letters) & W" th\X0065re" & Text.FromWideChar(W'!'), "hi there!");
  check(Text.GetWideChar("ab", 1) = W'b' AND wide IN SET OF CHAR{'x'});

  check(1.0X4000 > LAST(EXTENDED) AND 1.0X-4000 = 0.0X0);
  done();
END WideScalars.
