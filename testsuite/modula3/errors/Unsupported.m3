(* Valid Modula-3 outside the subset is named as such. *)
MODULE Unsupported EXPORTS Main;

IMPORT Thread;

BEGIN
  EVAL Thread.Fork(NIL);
END Unsupported.
