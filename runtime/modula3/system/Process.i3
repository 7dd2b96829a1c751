(* Ending the program. *)
INTERFACE Process;

TYPE ExitCode = INTEGER;

PROCEDURE Exit (n: ExitCode := 0);

(* Writes "msg" to the standard error stream, and exits with status 1. *)
PROCEDURE Crash (msg: TEXT);

END Process.
