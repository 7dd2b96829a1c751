(* The program's standard streams. *)
INTERFACE Stdio;

IMPORT Rd, Wr;

VAR
  stdin: Rd.T;
  stdout, stderr, bufferedStderr: Wr.T;

END Stdio.
