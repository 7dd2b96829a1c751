(* LONGINT as the argument of a generic. *)
INTERFACE Longint;

TYPE T = LONGINT;

CONST Brand = "Longint";

PROCEDURE Equal (a, b: T): BOOLEAN;
PROCEDURE Compare (a, b: T): [-1 .. 1];
PROCEDURE Hash (a: T): INTEGER;

END Longint.
