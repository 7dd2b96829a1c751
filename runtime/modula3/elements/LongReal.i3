(* LONGREAL as the argument of a generic. *)
INTERFACE LongReal;

TYPE T = LONGREAL;

CONST
  Brand = "LongReal";
  Base = 2;
  Precision = 53;
  MaxFinite = LAST(T);
  MinPos = 4.9D-324;
  MinPosNormal = 2.2250738585072014D-308;
  MaxExpDigits = 3;
  MaxSignifDigits = 17;

PROCEDURE Equal (a, b: T): BOOLEAN;
PROCEDURE Compare (a, b: T): [-1 .. 1];
PROCEDURE Hash (a: T): INTEGER;

END LongReal.
