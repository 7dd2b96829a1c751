(* The representation of a sequence, where "Seq" is "Sequence(Elem)". *)
GENERIC INTERFACE SequenceRep(Elem, Seq);

TYPE
  RefArray = REF ARRAY OF Elem.T;
  (* The "sz" elements lie in the ring "elem" from "st" on. The ring is never of length zero. *)
  Public = Seq.Public OBJECT elem: RefArray; st, sz: CARDINAL := 0 END;

REVEAL Seq.T <: Public;

END SequenceRep.
