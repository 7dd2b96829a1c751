(* One object for each spelling, so that atoms can be compared with "=". *)
INTERFACE Atom;

TYPE T <: REFANY;

CONST Brand = "Atom";

PROCEDURE FromText (t: TEXT): T;
PROCEDURE ToText (a: T): TEXT;
PROCEDURE Equal (a1, a2: T): BOOLEAN;
PROCEDURE Hash (a: T): INTEGER;
PROCEDURE Compare (a1, a2: T): [-1 .. 1];

END Atom.
