(* REFANY as the argument of a generic. *)
INTERFACE Refany;

TYPE T = REFANY;

CONST Brand = "Refany";

PROCEDURE Equal (r1, r2: T): BOOLEAN;

(* References have no hash and no order, so both are checked errors. A table with such keys overrides
   the method that would call them. *)
PROCEDURE Hash (r: T): INTEGER;
PROCEDURE Compare (r1, r2: T): [-1 .. 1];

END Refany.
