(* CARDINAL as the argument of a generic. *)
INTERFACE Cardinal;

TYPE T = CARDINAL;

CONST Brand = "Cardinal";

PROCEDURE Equal (a, b: T): BOOLEAN;
PROCEDURE Compare (a, b: T): [-1 .. 1];
PROCEDURE Hash (a: T): INTEGER;

END Cardinal.
