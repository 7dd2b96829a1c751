(* EXTENDED as the argument of a generic. *)
INTERFACE Extended;

TYPE T = EXTENDED;

CONST
  Brand = "Extended";
  Base = 2;
  Precision = 53;
  MaxFinite = LAST(T);
  MinPos = 4.9X-324;
  MinPosNormal = 2.2250738585072014X-308;
  MaxExpDigits = 3;
  MaxSignifDigits = 17;

PROCEDURE Equal (a, b: T): BOOLEAN;
PROCEDURE Compare (a, b: T): [-1 .. 1];
PROCEDURE Hash (a: T): INTEGER;

END Extended.
