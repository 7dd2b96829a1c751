(* Writers: streams of characters that go out. Using one that is closed is a checked error. *)
INTERFACE Wr;

IMPORT AtomList;
FROM Thread IMPORT Alerted;

TYPE T <: MUTEX;

(* No writer of this library raises it. *)
EXCEPTION Failure(AtomList.T);

CONST EOL = "\n";

PROCEDURE PutChar (wr: T; ch: CHAR) RAISES {Failure, Alerted};
PROCEDURE PutText (wr: T; t: TEXT) RAISES {Failure, Alerted};
PROCEDURE PutString (wr: T; READONLY a: ARRAY OF CHAR) RAISES {Failure, Alerted};
PROCEDURE Flush (wr: T) RAISES {Failure, Alerted};
PROCEDURE Close (wr: T) RAISES {Failure, Alerted};
PROCEDURE Closed (wr: T): BOOLEAN;

(* How many characters have been written. *)
PROCEDURE Index (wr: T): CARDINAL;
PROCEDURE Length (wr: T): CARDINAL RAISES {Failure, Alerted};

END Wr.
