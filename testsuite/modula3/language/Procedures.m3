(* Parameter modes, defaults and keywords, and procedures as values. *)
MODULE Procedures EXPORTS Main;

IMPORT Fmt;
FROM Test IMPORT check, checkI, checkT, done;

TYPE Binary = PROCEDURE (left: INTEGER; right := 100): INTEGER;

PROCEDURE Add (a: INTEGER; b := 1): INTEGER = BEGIN RETURN a + b END Add;
PROCEDURE Subtract (a, b: INTEGER): INTEGER = BEGIN RETURN a - b END Subtract;

PROCEDURE Pick (minus: BOOLEAN): Binary =
  CONST Table = ARRAY BOOLEAN OF Binary{Add, Subtract};
  BEGIN
    RETURN Table[minus];
  END Pick;

PROCEDURE Modes (value: INTEGER; VAR var: INTEGER; READONLY readonly: INTEGER): INTEGER =
  BEGIN
    INC(value, 10);
    INC(var);
    RETURN value + readonly;
  END Modes;

PROCEDURE Many (a, b, c, d, e, f, g, h, i: INTEGER; x: REAL; j: CHAR; y: LONGREAL): TEXT =
  BEGIN
    RETURN Fmt.Int(a + b + c + d + e + f + g - h * i) & Fmt.Real(x) & Fmt.Char(j) & Fmt.LongReal(y);
  END Many;

VAR op: Binary := Add; global := 1;
BEGIN
  checkI(Add(5) + op(5), 111);
  checkI(Subtract(b := 1, a := 5) * Pick(TRUE)(right := 1, left := 3), 8);
  check(op = Add AND op # Pick(TRUE) AND op # NIL);

  (* A READONLY formal is the variable itself, but a copy of any other expression. *)
  checkI(Modes(global, global, global), 13);
  checkI(Modes(global, global, global + 0), 14);
  VAR local := 1; small: [0 .. 9] := 7;
  BEGIN
    checkI(Modes(local, local, local), 13);
    checkI(Modes(0, local, small) + local, 20);
  END;
  checkT(Many(1, 2, 3, 4, 5, 6, 7, 8, 9, 0.5, '/', 2.0D0), "-440.5/2");
  done();
END Procedures.
