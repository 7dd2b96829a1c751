(* A reader takes its characters from a text, or from the standard input if it has none. *)
INTERFACE RdRep;

IMPORT Rd;

REVEAL
  Rd.T = MUTEX BRANDED OBJECT
           text: TEXT := NIL;
           index: CARDINAL := 0;
           (* The byte that the host gave last, which is -1 at the end, and whether it is unread. *)
           last := 0;
           isWaiting := FALSE;
           closed := FALSE;
         END;

(* The code of the next character, or -1 at the end. It is not taken. *)
PROCEDURE Peek (rd: Rd.T): INTEGER;

(* Takes the character that "Peek" has just shown. *)
PROCEDURE Take (rd: Rd.T): CHAR;

END RdRep.
