(* REFANY as the argument of a generic. References have no order and no hash. *)
INTERFACE Refany;

TYPE T = REFANY;

CONST Brand = "Refany";

PROCEDURE Equal (r1, r2: T): BOOLEAN;

END Refany.
