(* What a new kind of reader needs. It is a subtype of "Rd.T" that keeps a window of its source in
   "buff", and moves the window when asked. *)
INTERFACE RdClass;

IMPORT Rd;
FROM Rd IMPORT Failure;
FROM Thread IMPORT Alerted;

TYPE
  Private <: MUTEX;
  SeekResult = {Ready, WouldBlock, Eof};

REVEAL
  Rd.T = Private BRANDED OBJECT
           (* The characters from position "lo" to just before "hi" lie in "buff" from "st" on. *)
           buff: REF ARRAY OF CHAR := NIL;
           st, lo, hi: CARDINAL := 0;
           (* The position of the next character, from "lo" to "hi". "Rd" advances it. *)
           cur: CARDINAL := 0;
           (* A subtype opens the reader once it has set the other fields. *)
           closed := TRUE;
           seekable, intermittent := FALSE;
         METHODS
           (* Sets "cur" to "n" with the window around it, or to the end if that comes first. Unless
              the reader is seekable, "n" is "hi". Only if "dontBlock" may it answer "WouldBlock". *)
           seek (n: CARDINAL; dontBlock: BOOLEAN): SeekResult RAISES {Failure, Alerted};
           getSub (VAR a: ARRAY OF CHAR): CARDINAL RAISES {Failure, Alerted} := GetSubDefault;
           (* An intermittent reader that does not know may answer -1. *)
           length (): INTEGER RAISES {Failure, Alerted} := LengthDefault;
           close () RAISES {Failure, Alerted} := CloseDefault;
         END;

(* Forgets all that has been read, so that a reader can be used for a new source. *)
PROCEDURE Init (rd: Rd.T);

(* There is one thread, so both do nothing. *)
PROCEDURE Lock (rd: Rd.T);
PROCEDURE Unlock (rd: Rd.T);

(* Copies through the window. *)
PROCEDURE GetSubDefault (rd: Rd.T; VAR str: ARRAY OF CHAR): CARDINAL RAISES {Failure, Alerted};

(* A checked error. *)
PROCEDURE LengthDefault (rd: Rd.T): INTEGER RAISES {Failure, Alerted};

(* Does nothing. *)
PROCEDURE CloseDefault (rd: Rd.T) RAISES {Failure, Alerted};

END RdClass.
