(* The part of a writer that only the library sees.

   The library's own writers override "put" and have no "buff". So a program that writes does not
   thereby store into an array of CHAR, which type-based alias analysis would confuse with its own. *)
INTERFACE WrRep;

IMPORT Wr, WrClass;
FROM Thread IMPORT Alerted;
FROM Wr IMPORT Failure;

CONST NoStream = 0;

REVEAL
  WrClass.Private = MUTEX BRANDED OBJECT
                      (* The host's stream that takes the characters. *)
                      stream := NoStream;
                    METHODS
                      (* Both check that the writer is open, and neither flushes it. *)
                      put (ch: CHAR) RAISES {Failure, Alerted} := PutInBuffer;
                      putText (t: TEXT) RAISES {Failure, Alerted} := PutEach;
                    END;

(* A writer to a stream of the host, which does any buffering. *)
TYPE Stream <: Wr.T;

PROCEDURE PutInBuffer (self: WrClass.Private; ch: CHAR) RAISES {Failure, Alerted};
PROCEDURE PutEach (self: WrClass.Private; t: TEXT) RAISES {Failure, Alerted};

END WrRep.
