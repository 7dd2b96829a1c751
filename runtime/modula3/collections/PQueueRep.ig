(* The representation of a priority queue, where "PQ" is an instance of "PQueue". *)
GENERIC INTERFACE PQueueRep(PQ);

TYPE
  EltsArray = REF ARRAY OF PQ.Elt;
  (* The elements are "heap[1]" to "heap[sz]". None comes before the one at half its subscript. *)
  DefaultPub = PQ.DefaultPub OBJECT sz: CARDINAL := 0; heap: EltsArray := NIL END;

REVEAL PQ.Default <: DefaultPub;

END PQueueRep.
