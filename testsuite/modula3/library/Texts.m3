(* TextConv, TextExtras, Convert and Pathname. *)
MODULE Texts EXPORTS Main;

IMPORT ASCII, Convert, Pathname, Text, TextConv, TextExtras;
FROM Convert IMPORT Style;
FROM Test IMPORT check, checkI, checkL, checkR, checkT, done;

VAR buffer: ARRAY [0 .. 23] OF CHAR;

PROCEDURE Written (count: INTEGER): TEXT =
  BEGIN
    RETURN Text.FromChars(SUBARRAY(buffer, 0, count)) & " ";
  END Written;

PROCEDURE Fill (text: TEXT) =
  BEGIN
    Text.SetChars(buffer, text & "                        ");
  END Fill;

PROCEDURE Fails (text: TEXT): BOOLEAN =
  BEGIN
    TRY EVAL TextConv.Decode(text); RETURN FALSE EXCEPT TextConv.Fail => RETURN TRUE END;
  END Fails;

PROCEDURE Escapes () =
  CONST Awkward = "a\t\"\\\001\377";
  VAR pieces: ARRAY [0 .. 3] OF TEXT; four: ARRAY [0 .. 3] OF CHAR; ch: CHAR;
  BEGIN
    checkT(TextConv.Encode(Awkward), "\"a\\t\\\"\\\\\\001\\377\"");
    checkT(TextConv.Decode(TextConv.Encode(Awkward)) & TextConv.Decode("\\q", FALSE), Awkward & "q");
    check(Fails("\"") AND Fails("abc") AND Fails("\"\\\"") AND Fails("\"\\09\"") AND NOT Fails("\"\""));
    checkI(TextConv.EncodeChar('\177', four) + TextConv.DecodeChar(four, 4, ch) + ORD(ch), 4 + 4 + 127);
    checkI(TextConv.EncodedCharsSize(four) + TextConv.DecodedCharsSize(four), 5 + 1);
    checkT(Written(TextConv.EncodeChars(four, buffer)), "\\\\177 ");
    checkT(Written(TextConv.DecodeChars(four, buffer)), "\177 ");
    checkI(TextConv.ExplodedSize("a,b;,", SET OF CHAR{',', ';'}), 4);
    TextConv.Explode("a,b;,", pieces, SET OF CHAR{',', ';'});
    checkT(TextConv.Implode(pieces, '-') & TextConv.Implode(SUBARRAY(pieces, 0, 0), '-'), "a-b--");
  END Escapes;

PROCEDURE Searches () =
  VAR at: CARDINAL := 1;
  BEGIN
    check(TextExtras.FindChar("banana", 'b', at) = FALSE AND at = 6);
    at := 2;
    check(TextExtras.FindSub("banana", "ana", at) AND at = 3);
    check(TextExtras.FindCharSet("abcd 1", ASCII.Digits, at) AND at = 5);
    check(NOT TextExtras.FindSub("banana", "ab", at) AND at = 6);
    check(TextExtras.CIEqual("Ab", "aB") AND TextExtras.CIHash("Ab") = TextExtras.CIHash("aB"));
    check(TextExtras.Compare("a", "B") > 0 AND TextExtras.CICompare("a", "B") < 0);
    checkT(TextExtras.Join("x", TextExtras.Extract("banana", 1, 3), "y"), "xany");
    check(TextExtras.PatternMatch("main.m3", "*a*.?3") AND TextExtras.PatternMatch("a*", "a\\*\\"));
    check(NOT TextExtras.PatternMatch("ab", "a\\*") AND NOT TextExtras.PatternMatch("ab", "*a"));
  END Searches;

PROCEDURE Numbers () =
  VAR used: INTEGER;
  BEGIN
    checkT(Written(Convert.FromInt(buffer, -255, 16, prefix := TRUE)), "-16_ff ");
    checkT(Written(Convert.FromUnsigned(buffer, -1)), "18446744073709551615 ");
    checkT(Written(Convert.FromFloat(buffer, 12.5, 3, Style.Flo)), "12.500 ");
    checkT(Written(Convert.FromFloat(buffer, -12.5, 3, Style.Sci)), "-1.250E1 ");
    checkT(Written(Convert.FromLongFloat(buffer, 0.125D0, 6, Style.AltSci)), "1.25D-1 ");
    checkT(Written(Convert.FromFloat(buffer, 300.0)) & Written(Convert.FromFloat(buffer, 1.5E9)), "300 1.5E9 ");
    TRY EVAL Convert.FromInt(SUBARRAY(buffer, 0, 2), 100); check(FALSE) EXCEPT Convert.Failed => END;
    Fill("-2_1012");
    checkI(100 * Convert.ToInt(buffer, used) - used, -506);
    checkI(Convert.ToUnsigned(buffer, used) + used, 0);
    Fill("16_g");
    check(Convert.ToLongInt(buffer, used) = 16L AND used = 2);
    Fill("2.5e1e");
    checkR(Convert.ToFloat(buffer, used) + FLOAT(used), 30.0);
    Fill("7e+");
    checkL(Convert.ToLongFloat(buffer, used) + FLOAT(used, LONGREAL), 8.0D0);
    Fill("x");
    TRY EVAL Convert.ToFloat(buffer, used); check(FALSE) EXCEPT Convert.Failed => END;
  END Numbers;

PROCEDURE Parts (path: TEXT): TEXT =
  BEGIN
    checkT(Pathname.Compose(Pathname.Decompose(path)), path);
    RETURN TextConv.Implode(ARRAY OF TEXT{Pathname.Prefix(path), Pathname.Last(path), Pathname.Base(path),
                                          Pathname.LastExt(path), Pathname.ReplaceExt(path, "o")}, '|');
  END Parts;

PROCEDURE Paths () =
  VAR arcs := Pathname.Decompose("/a//b");
  BEGIN
    checkT(Parts("lib/a.b.m3"), "lib|a.b.m3|lib/a.b|m3|lib/a.b.o");
    checkT(Parts("/x") & " " & Parts("/") & " " & Parts("v1.2/x"), "/|x|/x||/x.o /||/||/ v1.2|x|v1.2/x||v1.2/x.o");
    checkT(Pathname.Join("/", "a") & Pathname.Join(NIL, " b", "c") & Pathname.Join(" d", "e/f"), "/a b.c d/e/f");
    checkT(Pathname.LastBase("a/b.c") & arcs.getlo() & arcs.get(2) & arcs.gethi() & Pathname.Parent, "b/b..");
    check(arcs.size() = 4 AND Pathname.Decompose("a").getlo() = NIL AND NOT Pathname.Valid("a\000"));
    arcs.addhi("c/d");
    TRY EVAL Pathname.Compose(arcs); check(FALSE) EXCEPT Pathname.Invalid => END;
  END Paths;

BEGIN
  Escapes();
  Searches();
  Numbers();
  Paths();
  done();
END Texts.
