(* Readers and writers of texts, and the values that are read from them. *)
MODULE Streams EXPORTS Main;

IMPORT FloatMode, Lex, Rd, Scan, TextRd, TextWr, Wr;
FROM Test IMPORT check, checkC, checkI, checkL, checkR, checkT, done;

PROCEDURE Outcome (text: TEXT): TEXT =
  BEGIN
    TRY
      EVAL Scan.Int(text);
      RETURN "ok ";
    EXCEPT
    | Lex.Error => RETURN "bad ";
    | FloatMode.Trap => RETURN "big ";
    END;
  END Outcome;

VAR wr := NEW(TextWr.T).init(); rd: Rd.T; buffer: ARRAY [0 .. 7] OF CHAR;
BEGIN
  Wr.PutText(wr, "first line\r\n\n  word -12 2.5e1");
  Wr.PutChar(wr, '\n');
  Wr.PutString(wr, ARRAY OF CHAR{'e', 'n', 'd'});
  checkI(Wr.Index(wr), 33);
  rd := TextRd.New(TextWr.ToText(wr));
  checkT(TextWr.ToText(wr), "");
  checkT(Rd.GetLine(rd) & "|" & Rd.GetLine(rd) & "|", "first line||");
  Lex.Skip(rd);
  checkT(Lex.Scan(rd), "word");
  checkI(Lex.Int(rd), -12);
  checkR(Lex.Real(rd), 25.0);
  checkC(Rd.GetChar(rd), '\n');
  Rd.UnGetChar(rd);
  checkI(Rd.GetSub(rd, buffer), 4);
  check(Rd.EOF(rd));
  TRY EVAL Rd.GetLine(rd); check(FALSE) EXCEPT Rd.EndOfFile => END;
  Rd.Seek(rd, 6);
  checkT(Rd.GetText(rd, 4), "line");

  checkI(Scan.Int(" +16_fF ") + Scan.Int("101", 2) + Scan.Unsigned("10"), 276);
  checkI(Scan.Int("-9223372036854775808"), FIRST(INTEGER));
  checkT(Outcome("12") & Outcome("") & Outcome("1x") & Outcome("9223372036854775808"), "ok bad bad big ");
  checkL(Scan.LongReal("-.125D+2"), -12.5D0);
  checkL(Scan.LongReal("0.100000000000000000000001"), 0.1D0);
  check(Scan.Bool("True") AND NOT Scan.Bool("FALSE"));
  done();
END Streams.
