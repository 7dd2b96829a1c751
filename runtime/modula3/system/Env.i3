(* The environment variables. There are none, so that every run of a program sees the same. *)
INTERFACE Env;

VAR Count: CARDINAL := 0;

(* The value of the variable "nm", or NIL if there is none. *)
PROCEDURE Get (nm: TEXT): TEXT;

(* The name and value of variable number "n", which must be less than "Count". *)
PROCEDURE GetNth (n: CARDINAL; VAR nm, val: TEXT);

END Env.
