(* A writer sends its characters to a stream of the host, or keeps them. *)
INTERFACE WrRep;

IMPORT TextRep, Wr;

CONST InMemory = 0;

REVEAL
  Wr.T = MUTEX BRANDED OBJECT
           stream := InMemory;
           sent: CARDINAL := 0;
           kept: TextRep.Buffer;
           closed := FALSE;
         END;

END WrRep.
