(* Readers of the files that the program was given, or has written. *)
INTERFACE FileRd;

IMPORT OSError, Rd;

TYPE T <: Rd.T;

(* A seekable reader of what the file holds now. *)
PROCEDURE Open (p: TEXT): T RAISES {OSError.E};

END FileRd.
