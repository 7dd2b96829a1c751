GENERIC MODULE List(Elem);

PROCEDURE Cons (READONLY head: Elem.T; tail: T): T =
  BEGIN
    RETURN NEW(T, head := head, tail := tail);
  END Cons;

PROCEDURE List1 (READONLY e1: Elem.T): T =
  BEGIN
    RETURN Cons(e1, NIL);
  END List1;

PROCEDURE List2 (READONLY e1, e2: Elem.T): T =
  BEGIN
    RETURN Cons(e1, List1(e2));
  END List2;

PROCEDURE List3 (READONLY e1, e2, e3: Elem.T): T =
  BEGIN
    RETURN Cons(e1, List2(e2, e3));
  END List3;

PROCEDURE FromArray (READONLY e: ARRAY OF Elem.T): T =
  VAR l: T := NIL;
  BEGIN
    FOR i := LAST(e) TO 0 BY -1 DO l := Cons(e[i], l) END;
    RETURN l;
  END FromArray;

PROCEDURE Length (l: T): CARDINAL =
  VAR length := 0;
  BEGIN
    WHILE l # NIL DO INC(length); l := l.tail END;
    RETURN length;
  END Length;

PROCEDURE Nth (l: T; n: CARDINAL): Elem.T =
  BEGIN
    FOR i := 1 TO n DO l := l.tail END;
    RETURN l.head;
  END Nth;

PROCEDURE Member (l: T; READONLY e: Elem.T): BOOLEAN =
  BEGIN
    WHILE l # NIL AND NOT Elem.Equal(l.head, e) DO l := l.tail END;
    RETURN l # NIL;
  END Member;

PROCEDURE Append (l1, l2: T): T =
  BEGIN
    RETURN ReverseOnto(Reverse(l1), l2);
  END Append;

PROCEDURE AppendD (l1, l2: T): T =
  BEGIN
    RETURN ReverseOnto(ReverseD(l1), l2);
  END AppendD;

PROCEDURE Reverse (l: T): T =
  VAR reversed: T := NIL;
  BEGIN
    WHILE l # NIL DO
      reversed := NEW(T, head := l.head, tail := reversed);
      l := l.tail;
    END;
    RETURN reversed;
  END Reverse;

PROCEDURE ReverseD (l: T): T =
  BEGIN
    RETURN ReverseOnto(l, NIL);
  END ReverseD;

PROCEDURE ReverseOnto (l, result: T): T =
  BEGIN
    WHILE l # NIL DO
      VAR rest := l.tail; BEGIN l.tail := result; result := l; l := rest END;
    END;
    RETURN result;
  END ReverseOnto;

BEGIN
END List.
