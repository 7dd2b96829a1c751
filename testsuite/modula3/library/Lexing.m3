(* The corners of the grammar of numbers, of rounding what is read, and of what is written. *)
MODULE Lexing EXPORTS Main;

IMPORT Extended, FloatMode, Fmt, Lex, Rd, Scan, TextRd;
FROM Fmt IMPORT Style;
FROM Test IMPORT check, checkI, checkL, checkR, checkT, done;

(* What is read from "text", and then what is left of it. A base of 0 reads a REAL. *)
PROCEDURE Read (text: TEXT; base := 10): TEXT =
  VAR rd := TextRd.New(text); result: TEXT;
  BEGIN
    TRY
      IF base = 0 THEN result := Fmt.Real(Lex.Real(rd)) ELSE result := Fmt.Int(Lex.Int(rd, base)) END;
    EXCEPT
    | Lex.Error => result := "error";
    | FloatMode.Trap => result := "overflow";
    END;
    RETURN result & "[" & Rd.GetText(rd, 99) & "]";
  END Read;

BEGIN
  checkT(Read("8_179;") & Read("1021;", 2) & Read("12_bf;") & Read("10_9a"), "error[;]error[;]error[;]9[a]");
  checkT(Read("08_17") & Read("17_1") & Read("2_10_1") & Read("2_;"), "8[_17]17[_1]2[_1]error[;]");
  checkT(Read("16_ff", 2) & Read("a_1", 16) & Read("-;"), "255[]10[_1]error[;]");
  checkT(Read("99999999999999999999999;"), "overflow[;]");
  checkT(Read("3.0e2_11", 0) & Read("1e 2", 0) & Read(".;", 0), "300[_11]error[ 2]error[;]");
  checkT(Read("1e99999999999999999999", 0) & Read("-0.0e5", 0), "Infinity[]-0[]");

  (* Just above, on and just below the midpoint of two neighbours. *)
  checkI(TRUNC(Scan.Real("16777217.00000000000000000001")), 16777218);
  checkI(TRUNC(Scan.Real("16777217")) + TRUNC(Scan.Real("16777219")), 16777216 + 16777220);
  checkI(TRUNC(Scan.Real("16777218.99999999999999999999")), 16777218);
  checkI(TRUNC(Scan.LongReal("9007199254740993.00000000000000000001")), 9007199254740994);
  checkI(TRUNC(Scan.LongReal("9007199254740993.00000000000000000000")), 9007199254740992);
  checkI(TRUNC(Scan.LongReal("9007199254740994.99999999999999999999")), 9007199254740994);
  checkL(Scan.LongReal("1.00000000000000011102230246251565404236316680908203126"), 1.0000000000000002D0);
  checkL(Scan.LongReal("1.00000000000000011102230246251565404236316680908203125"), 1.0D0);
  checkR(Scan.Real("0.000000000000000000000000000125e28"), 1.25);

  checkT(Fmt.Real(1.205, Style.Fix, 2) & Fmt.Real(1.215, Style.Sci, 2), "1.20 1.22e+00");
  checkT(Fmt.Real(9.995, Style.Sci, 2) & Fmt.Real(0.5, Style.Fix, 0), " 1.00e+010");
  checkT(Fmt.Real(1.0 / 0.0, Style.Sci, 4, literal := TRUE), " 1.0/0.0   ");
  checkT(Fmt.Extended(Extended.MinPos), "5e-324");

  FloatMode.SetRounding(FloatMode.GetRounding());
  TRY FloatMode.SetRounding(FloatMode.RoundingMode.TowardZero); check(FALSE) EXCEPT FloatMode.Failure => END;
  done();
END Lexing.
