(* The names of reference types. *)
INTERFACE RTTypeSRC;

(* The first name that the program declares for a type, such as "Stack.T", or else an outline of its
   definition. NIL has the type "NULL". *)
PROCEDURE TypeName (ref: REFANY): TEXT;
PROCEDURE TypecodeName (tc: CARDINAL): TEXT;

END RTTypeSRC.
