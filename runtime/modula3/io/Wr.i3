(* Writers: streams of characters that go out. Using one that is closed is a checked error. *)
INTERFACE Wr;

IMPORT AtomList;
FROM Thread IMPORT Alerted;

TYPE T <: MUTEX;

(* Only a writer of the program's own, made with "WrClass", raises it. *)
EXCEPTION Failure(AtomList.T);

CONST EOL = "\n";

PROCEDURE PutChar (wr: T; ch: CHAR) RAISES {Failure, Alerted};
PROCEDURE PutText (wr: T; t: TEXT) RAISES {Failure, Alerted};
PROCEDURE PutString (wr: T; READONLY a: ARRAY OF CHAR) RAISES {Failure, Alerted};

(* Two characters for each wide one, the low half first. *)
PROCEDURE PutWideChar (wr: T; ch: WIDECHAR) RAISES {Failure, Alerted};
PROCEDURE PutWideText (wr: T; t: TEXT) RAISES {Failure, Alerted};

PROCEDURE Flush (wr: T) RAISES {Failure, Alerted};
PROCEDURE Close (wr: T) RAISES {Failure, Alerted};
PROCEDURE Closed (wr: T): BOOLEAN;
PROCEDURE Buffered (wr: T): BOOLEAN;

(* Moves to position "n", or to the end. Of the library's writers, only that of a text can. *)
PROCEDURE Seek (wr: T; n: CARDINAL) RAISES {Failure, Alerted};
PROCEDURE Seekable (wr: T): BOOLEAN;

(* The position of the next character, and how many there are. *)
PROCEDURE Index (wr: T): CARDINAL;
PROCEDURE Length (wr: T): CARDINAL RAISES {Failure, Alerted};

END Wr.
