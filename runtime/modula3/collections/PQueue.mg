GENERIC MODULE PQueue(Priority, PQ, PQRep);

REVEAL
  Elt = OBJECT priority: Priority.T END BRANDED OBJECT place: CARDINAL := 0 END;

  Default = PQRep.DefaultPub BRANDED OBJECT
            OVERRIDES
              init := Init;
              fromArray := FromArray;
              pCompare := Compare;
              insert := Insert;
              delete := Delete;
              size := Size;
              min := Min;
              deleteMin := DeleteMin;
              change := Change;
            END;

PROCEDURE Init (queue: Default; sizeHint: CARDINAL): Default =
  BEGIN
    queue.heap := NEW(PQRep.EltsArray, sizeHint + 1);
    queue.sz := 0;
    RETURN queue;
  END Init;

PROCEDURE FromArray (queue: Default; READONLY e: ARRAY OF Elt): Default =
  BEGIN
    EVAL Init(queue, NUMBER(e));
    queue.sz := NUMBER(e);
    FOR place := NUMBER(e) TO 1 BY -1 DO Sink(queue, e[place - 1], place) END;
    RETURN queue;
  END FromArray;

PROCEDURE Compare (<* UNUSED *> queue: Default; READONLY p1, p2: Priority.T): [-1 .. 1] =
  BEGIN
    RETURN Priority.Compare(p1, p2);
  END Compare;

PROCEDURE Insert (queue: Default; READONLY elt: Elt) =
  VAR old := queue.heap;
  BEGIN
    IF queue.sz = LAST(old^) THEN
      queue.heap := NEW(PQRep.EltsArray, 2 * NUMBER(old^));
      SUBARRAY(queue.heap^, 0, NUMBER(old^)) := old^;
    END;
    INC(queue.sz);
    Settle(queue, elt, queue.sz);
  END Insert;

PROCEDURE Delete (queue: Default; elt: Elt) RAISES {NotInQueue} =
  BEGIN
    Remove(queue, PlaceOf(queue, elt));
  END Delete;

PROCEDURE Size (queue: Default): CARDINAL =
  BEGIN
    RETURN queue.sz;
  END Size;

PROCEDURE Min (queue: Default): Elt RAISES {Empty} =
  BEGIN
    IF queue.sz = 0 THEN RAISE Empty END;
    RETURN queue.heap[1];
  END Min;

PROCEDURE DeleteMin (queue: Default): Elt RAISES {Empty} =
  VAR least := Min(queue);
  BEGIN
    Remove(queue, 1);
    RETURN least;
  END DeleteMin;

PROCEDURE Change (queue: Default; elt: Elt; newP: Priority.T) RAISES {NotInQueue} =
  VAR place := PlaceOf(queue, elt);
  BEGIN
    elt.priority := newP;
    Settle(queue, elt, place);
  END Change;

PROCEDURE PlaceOf (queue: Default; elt: Elt): CARDINAL RAISES {NotInQueue} =
  BEGIN
    IF elt.place > queue.sz OR queue.heap[elt.place] # elt THEN RAISE NotInQueue END;
    RETURN elt.place;
  END PlaceOf;

PROCEDURE Remove (queue: Default; place: CARDINAL) =
  VAR last := queue.heap[queue.sz];
  BEGIN
    queue.heap[queue.sz] := NIL;
    DEC(queue.sz);
    IF place <= queue.sz THEN Settle(queue, last, place) END;
  END Remove;

PROCEDURE Precedes (queue: Default; first, second: Elt): BOOLEAN =
  BEGIN
    RETURN queue.pCompare(first.priority, second.priority) < 0;
  END Precedes;

PROCEDURE Put (queue: Default; elt: Elt; place: CARDINAL) =
  BEGIN
    queue.heap[place] := elt;
    elt.place := place;
  END Put;

(* Moves the "hole" up or down to where "elt" belongs, and puts "elt" there. *)
PROCEDURE Settle (queue: Default; elt: Elt; hole: CARDINAL) =
  BEGIN
    WHILE hole > 1 AND Precedes(queue, elt, queue.heap[hole DIV 2]) DO
      Put(queue, queue.heap[hole DIV 2], hole);
      hole := hole DIV 2;
    END;
    Sink(queue, elt, hole);
  END Settle;

PROCEDURE Sink (queue: Default; elt: Elt; hole: CARDINAL) =
  VAR heap := queue.heap; child := 2 * hole;
  BEGIN
    WHILE child <= queue.sz DO
      IF child < queue.sz AND Precedes(queue, heap[child + 1], heap[child]) THEN INC(child) END;
      IF NOT Precedes(queue, heap[child], elt) THEN EXIT END;
      Put(queue, heap[child], hole);
      hole := child;
      child := 2 * hole;
    END;
    Put(queue, elt, hole);
  END Sink;

BEGIN
END PQueue.
