(* The third formal is there because libm3's instances give one. *)
GENERIC MODULE SetList(Elem, ElemSet, ElemList);

TYPE Cell = BRANDED REF RECORD member: Elem.T; next: Cell END;

REVEAL
  T = Public BRANDED OBJECT
        first: Cell := NIL;
        count: CARDINAL := 0;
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

  Iterator = ElemSet.Iterator BRANDED OBJECT cell: Cell OVERRIDES next := Next END;

PROCEDURE Init (s: T): T =
  BEGIN
    s.first := NIL;
    s.count := 0;
    RETURN s;
  END Init;

PROCEDURE FromArray (s: T; READONLY a: ARRAY OF Elem.T): ElemSet.T =
  BEGIN
    EVAL Init(s);
    FOR i := 0 TO LAST(a) DO EVAL Insert(s, a[i]) END;
    RETURN s;
  END FromArray;

PROCEDURE Copy (s: T): ElemSet.T =
  VAR copy := NEW(T, count := s.count); cell := s.first;
  BEGIN
    WHILE cell # NIL DO
      copy.first := NEW(Cell, member := cell.member, next := copy.first);
      cell := cell.next;
    END;
    RETURN copy;
  END Copy;

PROCEDURE Member (s: T; e: Elem.T): BOOLEAN =
  VAR cell := s.first;
  BEGIN
    WHILE cell # NIL AND NOT Elem.Equal(cell.member, e) DO cell := cell.next END;
    RETURN cell # NIL;
  END Member;

PROCEDURE Insert (s: T; e: Elem.T): BOOLEAN =
  BEGIN
    IF Member(s, e) THEN RETURN TRUE END;
    s.first := NEW(Cell, member := e, next := s.first);
    INC(s.count);
    RETURN FALSE;
  END Insert;

PROCEDURE Delete (s: T; e: Elem.T): BOOLEAN =
  VAR cell := s.first; before: Cell := NIL;
  BEGIN
    WHILE cell # NIL AND NOT Elem.Equal(cell.member, e) DO before := cell; cell := cell.next END;
    IF cell = NIL THEN RETURN FALSE END;
    IF before = NIL THEN s.first := cell.next ELSE before.next := cell.next END;
    DEC(s.count);
    RETURN TRUE;
  END Delete;

PROCEDURE Size (s: T): CARDINAL =
  BEGIN
    RETURN s.count;
  END Size;

PROCEDURE Iterate (s: T): ElemSet.Iterator =
  BEGIN
    RETURN NEW(Iterator, cell := s.first);
  END Iterate;

PROCEDURE Next (members: Iterator; VAR e: Elem.T): BOOLEAN =
  BEGIN
    IF members.cell = NIL THEN RETURN FALSE END;
    e := members.cell.member;
    members.cell := members.cell.next;
    RETURN TRUE;
  END Next;

BEGIN
END SetList.
