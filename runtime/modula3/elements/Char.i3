(* CHAR as the argument of a generic. *)
INTERFACE Char;

TYPE T = CHAR;

CONST Brand = "Char";

PROCEDURE Equal (a, b: T): BOOLEAN;
PROCEDURE Compare (a, b: T): [-1 .. 1];
PROCEDURE Hash (a: T): INTEGER;

END Char.
