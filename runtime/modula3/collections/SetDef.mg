(* The third formal is there because libm3's instances give one. *)
GENERIC MODULE SetDef(Elem, ElemSet, ElemRefTable);

TYPE
  Cell = BRANDED REF RECORD member: Elem.T; next: Cell END;
  Buckets = REF ARRAY OF Cell;

REVEAL
  T = Public BRANDED OBJECT
        buckets: Buckets;
        count: CARDINAL;
      OVERRIDES
        init := Init;
        fromArray := FromArray;
        copy := Copy;
        member := Member;
        insert := Insert;
        delete := Delete;
        size := Size;
        iterate := Iterate;
      END;

  Iterator = ElemSet.Iterator BRANDED OBJECT
               buckets: Buckets;
               visited: CARDINAL := 0;
               cell: Cell := NIL;
             OVERRIDES
               next := Next;
             END;

(* The number of buckets stays odd, so that hashes with a common power of two still spread. *)
PROCEDURE Init (s: T; sizeHint: CARDINAL): T =
  BEGIN
    s.buckets := NEW(Buckets, 2 * sizeHint + 11);
    s.count := 0;
    RETURN s;
  END Init;

PROCEDURE FromArray (s: T; READONLY a: ARRAY OF Elem.T): ElemSet.T =
  BEGIN
    EVAL Init(s, NUMBER(a));
    FOR i := 0 TO LAST(a) DO EVAL Insert(s, a[i]) END;
    RETURN s;
  END FromArray;

PROCEDURE Copy (s: T): ElemSet.T =
  BEGIN
    RETURN Init(NEW(T), s.count).unionD(s);
  END Copy;

PROCEDURE Bucket (s: T; e: Elem.T): INTEGER =
  BEGIN
    RETURN Elem.Hash(e) MOD NUMBER(s.buckets^);
  END Bucket;

PROCEDURE Member (s: T; e: Elem.T): BOOLEAN =
  VAR cell := s.buckets[Bucket(s, e)];
  BEGIN
    WHILE cell # NIL AND NOT Elem.Equal(cell.member, e) DO cell := cell.next END;
    RETURN cell # NIL;
  END Member;

PROCEDURE Insert (s: T; e: Elem.T): BOOLEAN =
  BEGIN
    IF Member(s, e) THEN RETURN TRUE END;
    IF s.count = NUMBER(s.buckets^) THEN s.buckets := NARROW(Copy(s), T).buckets END;
    WITH bucket = Bucket(s, e) DO
      s.buckets[bucket] := NEW(Cell, member := e, next := s.buckets[bucket]);
    END;
    INC(s.count);
    RETURN FALSE;
  END Insert;

PROCEDURE Delete (s: T; e: Elem.T): BOOLEAN =
  VAR bucket := Bucket(s, e); cell := s.buckets[bucket]; before: Cell := NIL;
  BEGIN
    WHILE cell # NIL AND NOT Elem.Equal(cell.member, e) DO before := cell; cell := cell.next END;
    IF cell = NIL THEN RETURN FALSE END;
    IF before = NIL THEN s.buckets[bucket] := cell.next ELSE before.next := cell.next END;
    DEC(s.count);
    RETURN TRUE;
  END Delete;

PROCEDURE Size (s: T): CARDINAL =
  BEGIN
    RETURN s.count;
  END Size;

PROCEDURE Iterate (s: T): ElemSet.Iterator =
  BEGIN
    RETURN NEW(Iterator, buckets := s.buckets);
  END Iterate;

PROCEDURE Next (members: Iterator; VAR e: Elem.T): BOOLEAN =
  BEGIN
    WHILE members.cell = NIL DO
      IF members.visited = NUMBER(members.buckets^) THEN RETURN FALSE END;
      members.cell := members.buckets[members.visited];
      INC(members.visited);
    END;
    e := members.cell.member;
    members.cell := members.cell.next;
    RETURN TRUE;
  END Next;

BEGIN
END SetDef.
