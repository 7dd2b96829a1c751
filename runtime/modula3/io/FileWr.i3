(* Writers of files. They cannot seek. *)
INTERFACE FileWr;

IMPORT OSError, Wr;

TYPE T <: Wr.T;

(* Both make the file if there is none. The first empties it, and the second writes at its end. *)
PROCEDURE Open (p: TEXT): T RAISES {OSError.E};
PROCEDURE OpenAppend (p: TEXT): T RAISES {OSError.E};

END FileWr.
