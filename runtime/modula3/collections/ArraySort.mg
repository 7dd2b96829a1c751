(* Heapsort, which needs no room and has no bad input. *)
GENERIC MODULE ArraySort(Elem);

PROCEDURE Sort (VAR a: ARRAY OF Elem.T; cmp := Elem.Compare) =
  VAR root := NUMBER(a) DIV 2; size := NUMBER(a); hole, child: INTEGER; sinking: Elem.T;
  BEGIN
    WHILE size > 1 DO
      IF root > 0 THEN
        DEC(root);
        sinking := a[root];
      ELSE
        DEC(size);
        sinking := a[size];
        a[size] := a[0];
      END;
      hole := root;
      LOOP
        child := 2 * hole + 1;
        IF child + 1 < size AND cmp(a[child], a[child + 1]) < 0 THEN INC(child) END;
        IF child >= size OR cmp(sinking, a[child]) >= 0 THEN EXIT END;
        a[hole] := a[child];
        hole := child;
      END;
      a[hole] := sinking;
    END;
  END Sort;

BEGIN
END ArraySort.
