(* A by-reference formal or a WITH name may be any location of its type whose address is taken. *)
MODULE ByReference EXPORTS Main;

FROM Test IMPORT checkI, done;

TYPE
  Cell = OBJECT count := 1; next: Cell END;
  Pair = RECORD left, right := 1 END;

VAR global := 1; pair: Pair; row := ARRAY [0 .. 2] OF INTEGER{1, ..};

(* Adds up everything that "changed" might be, while doubling it. *)
PROCEDURE Sum (VAR changed: INTEGER; READONLY seen: INTEGER; cell: Cell; ref: REF INTEGER): INTEGER =
  VAR sum := 0;
  BEGIN
    FOR i := 1 TO 3 DO
      INC(sum, seen + cell.count + ref^ + global + pair.right + row[1]);
      changed := 2 * changed;
    END;
    changed := 1;
    RETURN sum;
  END Sum;

PROCEDURE Relink (VAR link: Cell; cell: Cell): INTEGER =
  VAR before := cell.next.count;
  BEGIN
    link := NEW(Cell, count := 20);
    RETURN before + cell.next.count;
  END Relink;

PROCEDURE Captured (): INTEGER =
  VAR local := 1;
  PROCEDURE Change (VAR x: INTEGER): INTEGER =
    VAR before := local;
    BEGIN
      x := 10;
      INC(local, before);
      RETURN x;
    END Change;
  BEGIN
    RETURN Change(local);
  END Captured;

VAR cell := NEW(Cell, next := NEW(Cell)); ref := NEW(REF INTEGER); one, other := 1;
BEGIN
  ref^ := 1;
  checkI(Sum(other, one, cell, ref), 18);
  checkI(Sum(one, one, cell, ref), 22);
  checkI(Sum(cell.count, one, cell, ref), 22);
  checkI(Sum(ref^, ref^, cell, ref), 26);
  checkI(Sum(global, one, cell, ref), 22);
  checkI(Sum(pair.right, one, cell, ref), 22);
  checkI(Sum(pair.left, pair.right, cell, ref), 18);
  checkI(Sum(row[1], row[1], cell, ref), 26);
  checkI(Relink(cell.next, cell), 21);
  checkI(Captured(), 11);

  (* A WITH name stays with the location that it was bound to. *)
  WITH count = cell.next.count, element = row[one] DO
    one := 2;
    cell.next.count := 5;
    INC(element, count);
    cell.next := NEW(Cell);
    INC(count);
    checkI(100 * count + 10 * row[1] + cell.next.count, 661);
  END;
  done();
END ByReference.
