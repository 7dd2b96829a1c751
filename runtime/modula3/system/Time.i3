(* The clock. Each reading is one millisecond after the last, so that runs can be compared. *)
INTERFACE Time;

(* Seconds since the start of 1970. *)
TYPE T = LONGREAL;

(* No two readings are closer than this. *)
VAR Grain := 1.0D0 / 1024.0D0;

PROCEDURE Now (): T;

END Time.
