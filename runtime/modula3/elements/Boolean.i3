(* BOOLEAN as the argument of a generic. *)
INTERFACE Boolean;

TYPE T = BOOLEAN;

CONST Brand = "Boolean";

PROCEDURE Equal (a, b: T): BOOLEAN;
PROCEDURE Compare (a, b: T): [-1 .. 1];
PROCEDURE Hash (a: T): INTEGER;

END Boolean.
