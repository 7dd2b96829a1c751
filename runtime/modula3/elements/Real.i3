(* REAL as the argument of a generic. *)
INTERFACE Real;

TYPE T = REAL;

CONST
  Brand = "Real";
  Base = 2;
  Precision = 24;
  MaxFinite = LAST(T);
  MinPos = 1.4E-45;
  MinPosNormal = 1.17549435E-38;
  MaxExpDigits = 2;
  MaxSignifDigits = 9;

PROCEDURE Equal (a, b: T): BOOLEAN;
PROCEDURE Compare (a, b: T): [-1 .. 1];
PROCEDURE Hash (a: T): INTEGER;

END Real.
