(* Readers: streams of characters that come in. Using one that is closed is a checked error. *)
INTERFACE Rd;

IMPORT AtomList;
FROM Thread IMPORT Alerted;

TYPE T <: MUTEX;

EXCEPTION
  EndOfFile;
  (* Only a reader of the program's own, made with "RdClass", raises it. *)
  Failure(AtomList.T);

PROCEDURE GetChar (rd: T): CHAR RAISES {EndOfFile, Failure, Alerted};
PROCEDURE EOF (rd: T): BOOLEAN RAISES {Failure, Alerted};

(* Two characters, the low half first. *)
PROCEDURE GetWideChar (rd: T): WIDECHAR RAISES {EndOfFile, Failure, Alerted};

(* Puts back the character that was read last. *)
PROCEDURE UnGetChar (rd: T);

(* Puts back as many of the last "n" characters as it can, and says how many. It can always put back
   "UnGetCapacity" of those that were read one at a time. *)
CONST UnGetCapacity = 8;
TYPE UnGetCount = [0 .. UnGetCapacity];
PROCEDURE UnGetCharMulti (rd: T; n: UnGetCount := 1): CARDINAL;

(* At least this many calls of "GetChar" would not wait. The end counts as one. *)
PROCEDURE CharsReady (rd: T): CARDINAL RAISES {Failure};

(* The next line, without the "\n" or "\r\n" that ends it. *)
PROCEDURE GetLine (rd: T): TEXT RAISES {EndOfFile, Failure, Alerted};

(* As many of the next "len" characters as there are. *)
PROCEDURE GetText (rd: T; len: CARDINAL): TEXT RAISES {Failure, Alerted};

(* Both fill as much of "str" as they can, and say how much. The second stops after a "\n". *)
PROCEDURE GetSub (rd: T; VAR str: ARRAY OF CHAR): CARDINAL RAISES {Failure, Alerted};
PROCEDURE GetSubLine (rd: T; VAR str: ARRAY OF CHAR): CARDINAL RAISES {Failure, Alerted};

(* How many characters have been read, and how many there are, or -1 for the standard input. *)
PROCEDURE Index (rd: T): CARDINAL;
PROCEDURE Length (rd: T): INTEGER RAISES {Failure, Alerted};

(* The standard input is intermittent, and the readers of texts and files are seekable. *)
PROCEDURE Intermittent (rd: T): BOOLEAN;
PROCEDURE Seekable (rd: T): BOOLEAN;
PROCEDURE Seek (rd: T; n: CARDINAL) RAISES {Failure, Alerted};
PROCEDURE Close (rd: T) RAISES {Failure, Alerted};
PROCEDURE Closed (rd: T): BOOLEAN;

END Rd.
