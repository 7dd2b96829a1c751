MODULE Test;

IMPORT Fmt, IO, Process, Stdio, Text;

PROCEDURE msg (t: TEXT) = BEGIN Out(t) END msg;
PROCEDURE msgB (b: BOOLEAN) = BEGIN Out(Fmt.Bool(b)) END msgB;
PROCEDURE msgI (i: INTEGER) = BEGIN Out(Fmt.Int(i)) END msgI;
PROCEDURE msgC (c: CHAR) = BEGIN Out(Fmt.Char(c)) END msgC;
PROCEDURE msgR (r: REAL) = BEGIN Out(Fmt.Real(r)) END msgR;

PROCEDURE Out (a, b, c, d, e: TEXT := NIL) =
  BEGIN
    WITH parts = ARRAY OF TEXT{a, b, c, d, e, "\n"} DO
      FOR i := FIRST(parts) TO LAST(parts) DO
        IF parts[i] # NIL THEN IO.Put(parts[i], Stdio.stderr) END;
      END;
    END;
  END Out;

PROCEDURE check (b: BOOLEAN) = BEGIN checkM(b, "a check") END check;

PROCEDURE checkM (b: BOOLEAN; msg: TEXT) =
  BEGIN
    IF NOT b THEN Err(msg, " failed") END;
  END checkM;

PROCEDURE checkB (b, shouldBe: BOOLEAN) =
  BEGIN
    IF b # shouldBe THEN Differ(Fmt.Bool(b), Fmt.Bool(shouldBe)) END;
  END checkB;

PROCEDURE checkI (i, shouldBe: INTEGER) =
  BEGIN
    IF i # shouldBe THEN Differ(Fmt.Int(i), Fmt.Int(shouldBe)) END;
  END checkI;

PROCEDURE checkC (c, shouldBe: CHAR) =
  BEGIN
    IF c # shouldBe THEN Differ(Fmt.Char(c), Fmt.Char(shouldBe)) END;
  END checkC;

PROCEDURE checkR (r, shouldBe: REAL) =
  BEGIN
    IF r # shouldBe THEN Differ(Fmt.Real(r), Fmt.Real(shouldBe)) END;
  END checkR;

PROCEDURE checkL (r, shouldBe: LONGREAL) =
  BEGIN
    IF r # shouldBe THEN Differ(Fmt.LongReal(r), Fmt.LongReal(shouldBe)) END;
  END checkL;

PROCEDURE checkX (r, shouldBe: EXTENDED) =
  BEGIN
    checkL(FLOAT(r, LONGREAL), FLOAT(shouldBe, LONGREAL));
  END checkX;

PROCEDURE checkT (t, shouldBe: TEXT) =
  BEGIN
    IF NOT Text.Equal(t, shouldBe) THEN Differ(t, shouldBe) END;
  END checkT;

PROCEDURE Differ (found, wanted: TEXT) = BEGIN Err(found, " instead of ", wanted) END Differ;

PROCEDURE Err (a, b, c, d: TEXT := NIL) =
  BEGIN
    INC(errors);
    Out(Fmt.Pad(" ERROR: ", 32, '*'), a, b, c, d);
  END Err;

PROCEDURE warn (b: BOOLEAN) =
  BEGIN
    IF b THEN RETURN END;
    INC(warnings);
    Out(Fmt.Pad(" WARNING", 32, '-'));
  END warn;

PROCEDURE done () =
  BEGIN
    Out(Fmt.F("\n\n%s error(s) and %s warning(s) detected", Fmt.Int(errors), Fmt.Int(warnings)));
    IF errors > 0 THEN Process.Exit(1) END;
  END done;

BEGIN
END Test.
