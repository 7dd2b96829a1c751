(* What a new kind of writer needs. It is a subtype of "Wr.T" that offers room in "buff", and takes
   the characters out of it when asked. *)
INTERFACE WrClass;

IMPORT Wr;
FROM Thread IMPORT Alerted;
FROM Wr IMPORT Failure;

TYPE Private <: MUTEX;

REVEAL
  Wr.T = Private BRANDED OBJECT
           (* The room for the positions from "lo" to just before "hi" is in "buff" from "st" on. *)
           buff: REF ARRAY OF CHAR := NIL;
           st, lo, hi: CARDINAL := 0;
           (* The position of the next character, from "lo" to "hi". "Wr" advances it. *)
           cur: CARDINAL := 0;
           (* A subtype opens the writer once it has set the other fields. *)
           closed := TRUE;
           (* A writer that is not buffered is flushed after everything that is put. *)
           seekable, buffered := FALSE;
         METHODS
           (* Keeps what is in the buffer, sets "cur" to "n" or to the end if that comes first, and
              offers room there. Unless the writer is seekable, "n" is "hi". *)
           seek (n: CARDINAL) RAISES {Failure, Alerted};
           putString (READONLY a: ARRAY OF CHAR) RAISES {Failure, Alerted} := PutStringDefault;
           length (): CARDINAL RAISES {Failure, Alerted} := LengthDefault;
           (* Sends on what is in the buffer. "Wr.Close" calls it before "close". *)
           flush () RAISES {Failure, Alerted} := FlushDefault;
           close () RAISES {Failure, Alerted} := CloseDefault;
         END;

(* There is one thread, so both do nothing. *)
PROCEDURE Lock (wr: Wr.T);
PROCEDURE Unlock (wr: Wr.T);

(* Copies through the buffer. *)
PROCEDURE PutStringDefault (wr: Wr.T; READONLY a: ARRAY OF CHAR) RAISES {Failure, Alerted};

(* Gives "cur". *)
PROCEDURE LengthDefault (wr: Wr.T): CARDINAL;

(* Both do nothing. *)
PROCEDURE FlushDefault (wr: Wr.T);
PROCEDURE CloseDefault (wr: Wr.T);

END WrClass.
