(* Searching a reader. *)
INTERFACE RdUtils;

IMPORT AtomList, Rd;
FROM Thread IMPORT Alerted;

TYPE
  (* Two characters match if this maps them to one. NIL leaves them as they are. *)
  Canonicalize = PROCEDURE (ch: CHAR): CHAR;
  Position = [-1 .. LAST(CARDINAL)];

(* Each reads to the end of the next match and gives the position of its start, or reads to the end
   of the source and gives -1. The reader need not be seekable. *)
PROCEDURE Find (rd: Rd.T; pattern: TEXT; canonicalize: Canonicalize := NIL): Position
  RAISES {Rd.Failure, Alerted};
PROCEDURE FindString (rd: Rd.T; READONLY pattern: ARRAY OF CHAR; canonicalize: Canonicalize := NIL):
  Position RAISES {Rd.Failure, Alerted};
PROCEDURE FindChar (rd: Rd.T; pattern: CHAR; canonicalize: Canonicalize := NIL): Position
  RAISES {Rd.Failure, Alerted};

PROCEDURE ToUpperCaseASCII (ch: CHAR): CHAR;

(* The atoms of a failure with ": " between them, or "NIL" if it has none. *)
PROCEDURE FailureText (f: AtomList.T): TEXT;

END RdUtils.
