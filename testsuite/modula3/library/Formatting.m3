(* Fmt and Text. *)
MODULE Formatting EXPORTS Main;

IMPORT ASCII, Fmt, Text;
FROM Fmt IMPORT Align, Style;
FROM Test IMPORT check, checkC, checkI, checkT, done;

VAR zero := 0.0;
BEGIN
  checkT(Fmt.Int(0) & Fmt.Int(-255, 16) & Fmt.Bool(TRUE) & Fmt.Char('!'), "0-ffTRUE!");
  checkT(Fmt.Int(FIRST(INTEGER)), "-9223372036854775808");
  checkT(Fmt.Unsigned(-2), "fffffffffffffffe");
  checkT(Fmt.Pad("ab", 4) & Fmt.Pad("cd", 3, '.', Align.Left) & Fmt.Pad("long", 1), "  abcd.long");
  checkT(Fmt.F("%s|%3s|%-3s|%03s|100% %", "a", "b", "c", "d"), "a|  b|c  |00d|100% %");

  checkT(Fmt.Real(0.1) & " " & Fmt.Real(-250.0) & " " & Fmt.Real(0.0), "0.1 -250 0");
  checkT(Fmt.Real(123456.0) & " " & Fmt.Real(1234567.0), "123456 1.234567e6");
  checkT(Fmt.Real(0.00002) & " " & Fmt.Real(0.000002), "0.00002 2e-6");
  checkT(Fmt.LongReal(1.0D0 / 3.0D0), "0.3333333333333333");
  checkT(Fmt.Real(999999.0, prec := 3) & " " & Fmt.Real(3.14159, prec := 2), "1e6 3.14");
  checkT(Fmt.LongReal(9.996D0, Style.Fix, 2) & " " & Fmt.LongReal(2.5D0, Style.Fix, 0), "10.00 2");
  checkT(Fmt.LongReal(0.006D0, Style.Fix, 2) & " " & Fmt.LongReal(0.004D0, Style.Fix, 2), "0.01 0.00");
  checkT(Fmt.Real(-1250.0, Style.Sci, 3) & Fmt.LongReal(0.05D0, Style.Sci, 1), "-1.250e+03 5.0e-002");
  checkT(Fmt.LongReal(3.0D0, literal := TRUE) & " " & Fmt.Real(1.0E9, literal := TRUE), "3.0d0 1.0e9");
  checkT(Fmt.Real(-1.0 / zero) & " " & Fmt.Real(zero / zero), "-Infinity NaN");

  checkT(Text.Sub("modula", 2, 3) & Text.Sub("modula", 4) & Text.Sub("modula", 9), "dulla");
  checkI(Text.FindChar("banana", 'a', 2) + 10 * Text.FindCharR("banana", 'n'), 43);
  checkI(Text.FindChar("banana", 'x'), -1);
  check(Text.Compare("ab", "b") < 0 AND Text.Compare("abc", "ab") > 0 AND Text.Compare("", "") = 0);
  check(Text.Empty("") AND NOT Text.Equal("a", "ab") AND Text.Hash(Fmt.Int(12)) = Text.Hash("12"));
  checkC(ASCII.Upper[Text.GetChar("q", 0)], 'Q');
  checkC(ASCII.Lower['7'], '7');
  check('_' IN ASCII.Punctuation AND ASCII.Control['C'] = ASCII.ETX);
  done();
END Formatting.
