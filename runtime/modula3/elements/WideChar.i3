(* WIDECHAR as the argument of a generic. *)
INTERFACE WideChar;

TYPE T = WIDECHAR;

CONST Brand = "WideChar";

PROCEDURE Equal (a, b: T): BOOLEAN;
PROCEDURE Compare (a, b: T): [-1 .. 1];
PROCEDURE Hash (a: T): INTEGER;

END WideChar.
