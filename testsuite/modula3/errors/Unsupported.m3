(* Valid Modula-3 outside the subset is named as such. *)
MODULE Unsupported EXPORTS Main;

IMPORT Thread;

TYPE
  Raw = UNTRACED REF INTEGER;
  Flag = BITS 1 FOR BOOLEAN;

VAR
  long: LONGINT;
  wide := W'a';

BEGIN
  long := 1L;
  EVAL LOOPHOLE(wide, Raw);
  EVAL Thread.Fork(NIL);
END Unsupported.
