(* Queues from which the element with the least priority comes first. *)
GENERIC INTERFACE PQueue(Priority);

EXCEPTION
  Empty;
  NotInQueue;

TYPE
  (* A subtype adds the data. An element is in at most one queue, and while it is there only "change"
     may set its priority. *)
  Elt <: OBJECT priority: Priority.T END;

  T = OBJECT
      METHODS
        insert (READONLY elt: Elt);
        delete (elt: Elt) RAISES {NotInQueue};
        size (): CARDINAL;
        min (): Elt RAISES {Empty};
        deleteMin (): Elt RAISES {Empty};
        change (elt: Elt; newP: Priority.T) RAISES {NotInQueue};
      END;

  (* A binary heap, ordered by "Priority.Compare" unless a subtype overrides "pCompare". *)
  Default <: DefaultPub;
  DefaultPub = T OBJECT
               METHODS
                 init (sizeHint: CARDINAL := 10): Default;
                 fromArray (READONLY e: ARRAY OF Elt): Default;
                 pCompare (READONLY p1, p2: Priority.T): [-1 .. 1];
               END;

CONST
  Brand = "(PQueue " & Priority.Brand & ")";
  DefaultBrand = "(Default " & Brand & ")";
  EltBrand = "(PQueueElt " & Priority.Brand & ")";

END PQueue.
