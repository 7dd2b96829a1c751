(* The unsafe operations that the program reaches are refused, and only those. *)
UNSAFE MODULE Unsafe EXPORTS Main;

TYPE Box = REF INTEGER; Pair = RECORD a, b: CHAR END;

VAR n: INTEGER; x: LONGREAL; box: Box; pair: Pair; at: ADDRESS; raw: UNTRACED REF CHAR;

PROCEDURE Idle () = BEGIN at := ADR(n) END Idle;
PROCEDURE Set (VAR n: INTEGER) = BEGIN at := ADR(n) END Set;

BEGIN
  box := LOOPHOLE(n, Box);
  LOOPHOLE(box, INTEGER) := n;
  WITH word = LOOPHOLE(box, INTEGER) DO word := n END;
  LOOPHOLE(box, REF LONGREAL)^ := x;
  LOOPHOLE(n, PROCEDURE ())();
  n := LOOPHOLE(Set, INTEGER);
  x := LOOPHOLE(box, LONGREAL);
  n := LOOPHOLE(1.0, INTEGER);
  n := NUMBER(LOOPHOLE(pair, ARRAY OF CHAR));
  Set(LOOPHOLE(x, INTEGER));
  INC(at, 8);
  raw := at;
  DISPOSE(raw);
END Unsafe.
