(* The program's arguments. Number 0 stands for its name, and is always "program". *)
INTERFACE Params;

VAR Count: CARDINAL;

PROCEDURE Get (n: CARDINAL): TEXT;

END Params.
