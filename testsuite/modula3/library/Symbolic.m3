(* Sx: reading, printing and read macros. *)
MODULE Symbolic EXPORTS Main;

IMPORT Atom, Rd, RefList, Sx, TextRd, TextWr;
FROM Test IMPORT check, checkT, done;

PROCEDURE Show (sx: Sx.T; depth, length: CARDINAL := LAST(CARDINAL)): TEXT =
  VAR wr := TextWr.New();
  BEGIN
    TRY Sx.Print(wr, sx, depth, length) EXCEPT Sx.PrintError => RETURN "unprintable " END;
    RETURN TextWr.ToText(wr);
  END Show;

PROCEDURE Echo (text: TEXT; syntax: Sx.Syntax := NIL): TEXT =
  BEGIN
    TRY
      RETURN Show(Sx.Read(TextRd.New(text), syntax));
    EXCEPT
    | Sx.ReadError => RETURN "bad ";
    | Rd.EndOfFile => RETURN "end ";
    END;
  END Echo;

PROCEDURE Splice (<* UNUSED *> self: Sx.ReadMacro; rd: Rd.T; syntax: Sx.Syntax): RefList.T
  RAISES {Sx.ReadError} =
  BEGIN
    RETURN Sx.ReadDelimitedList(rd, ']', syntax);
  END Splice;

VAR syntax := Sx.CopySyntax(); nested := Sx.Read(TextRd.New("(1 (2 (3)) 4)"));
BEGIN
  checkT(Echo(" ; why\n(a_1 () (+ -2 16_ff) <= -)"), "(a_1 () (+ -2 255) <= -)");
  checkT(Echo("(1.5 -.5 2e3 1d0 2.5x1 . _x)"), "(1.5 -0.5 2000.0 1.0d0 25.0x0 . |_x|)");
  checkT(Echo("(\"a\\n\\\"b\\001\" '\\'' 'c' |1\\|| || |ok|)"), "(\"a\\n\\\"b\\001\" '\\'' 'c' |1\\|| || ok)");
  checkT(Echo("") & Echo("(a") & Echo(")") & Echo("\"a") & Echo("'ab'") & Echo("1e"), "end bad bad bad bad bad ");
  check(Sx.Read(TextRd.New("TRUE")) = Sx.FromBool(TRUE) AND Sx.False = Atom.FromText("FALSE"));
  check(ISTYPE(Sx.Read(TextRd.New("1.")), REF REAL) AND Sx.FromInt(3)^ = 3);

  checkT(Show(nested, depth := 2) & Show(nested, length := 2), "(1 (2 ...) 4)(1 (2 (3)) ...)");
  checkT(Show(RefList.List1(NEW(REF BOOLEAN))), "unprintable ");

  Sx.SetReadMacro(syntax, '[', NEW(Sx.ReadMacro, read := Splice));
  checkT(Echo("(a [b +] [] c)", syntax) & Echo("[] [x]", Sx.CopySyntax(syntax)), "(a b + c)x");
  checkT(Echo("[x y]", syntax) & Echo("[x y]"), "bad [");
  done();
END Symbolic.
