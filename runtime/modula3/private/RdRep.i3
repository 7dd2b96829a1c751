(* The part of a reader that only the library sees.

   The library's own readers override "peek" and have no "buff". So a program that reads does not
   thereby store into an array of CHAR, which type-based alias analysis would confuse with its own. *)
INTERFACE RdRep;

IMPORT Rd, RdClass, TextRep;
FROM Rd IMPORT Failure;
FROM Thread IMPORT Alerted;

TYPE Recent = ARRAY [0 .. Rd.UnGetCapacity - 1] OF RECORD position := -1; byte: TextRep.Byte END;

REVEAL
  RdClass.Private = MUTEX BRANDED OBJECT
                      (* The last characters taken, each at its position modulo the length. *)
                      recent: Recent;
                      (* How many of those before "cur" are to be read again. *)
                      pushedBack: CARDINAL := 0;
                      (* The whole source, if the reader has it as a text. *)
                      text: TEXT := NIL;
                    METHODS
                      (* The code of the character at "cur", or -1 at the end. *)
                      peek (): INTEGER RAISES {Failure, Alerted} := PeekInBuffer;
                    END;

(* The code of the next character, or -1 at the end. It is not taken. *)
PROCEDURE Peek (rd: Rd.T): INTEGER RAISES {Failure, Alerted};

(* Whether there is a next character, and it is in "cs". *)
PROCEDURE Sees (rd: Rd.T; READONLY cs: SET OF CHAR): BOOLEAN RAISES {Failure, Alerted};

(* Takes the character that "Peek" has just shown. *)
PROCEDURE Take (rd: Rd.T): CHAR RAISES {Failure, Alerted};

PROCEDURE PeekInBuffer (self: RdClass.Private): INTEGER RAISES {Failure, Alerted};

(* Opens a reader on a text. The three procedures after it are the methods of such a reader. *)
PROCEDURE Attach (rd: Rd.T; text: TEXT);
PROCEDURE PeekInText (rd: Rd.T): INTEGER;
PROCEDURE SeekInText (rd: Rd.T; n: CARDINAL; dontBlock: BOOLEAN): RdClass.SeekResult;
PROCEDURE LengthOfText (rd: Rd.T): INTEGER;

END RdRep.
