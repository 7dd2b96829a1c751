(* Merge sort. *)
GENERIC MODULE ListSort(Elem);

PROCEDURE Sort (l: T; c := Elem.Compare): T =
  VAR first, last, cell: T := NIL;
  BEGIN
    WHILE l # NIL DO
      cell := NEW(T, head := l.head, tail := NIL);
      IF last = NIL THEN first := cell ELSE last.tail := cell END;
      last := cell;
      l := l.tail;
    END;
    RETURN SortD(first, c);
  END Sort;

PROCEDURE SortD (l: T; c := Elem.Compare): T =
  VAR middle := l; ahead, back: T;
  BEGIN
    IF l = NIL OR l.tail = NIL THEN RETURN l END;
    ahead := l.tail;
    WHILE ahead # NIL AND ahead.tail # NIL DO middle := middle.tail; ahead := ahead.tail.tail END;
    back := middle.tail;
    middle.tail := NIL;
    RETURN Merge(SortD(l, c), SortD(back, c), c);
  END SortD;

(* Neither list is empty. *)
PROCEDURE Merge (front, back: T; c := Elem.Compare): T =
  VAR first, last, cell: T := NIL;
  BEGIN
    WHILE front # NIL AND back # NIL DO
      IF c(front.head, back.head) <= 0 THEN
        cell := front;
        front := front.tail;
      ELSE
        cell := back;
        back := back.tail;
      END;
      IF last = NIL THEN first := cell ELSE last.tail := cell END;
      last := cell;
    END;
    IF front = NIL THEN last.tail := back ELSE last.tail := front END;
    RETURN first;
  END Merge;

BEGIN
END ListSort.
