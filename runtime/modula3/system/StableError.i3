INTERFACE StableError;

IMPORT Process;

(* Writes a message to the standard error stream, and exits with status 1. *)
CONST Halt = Process.Crash;

END StableError.
