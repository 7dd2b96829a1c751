(* INTEGER as the argument of a generic. *)
INTERFACE Integer;

TYPE T = INTEGER;

CONST Brand = "Integer";

PROCEDURE Equal (a, b: T): BOOLEAN;
PROCEDURE Compare (a, b: T): [-1 .. 1];
PROCEDURE Hash (a: T): INTEGER;

END Integer.
