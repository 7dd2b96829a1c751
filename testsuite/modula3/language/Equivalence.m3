(* Types are the same when their expansions are, however they are written. *)
MODULE Equivalence EXPORTS Main;

FROM Test IMPORT check, checkI, done;

TYPE
  List = REF RECORD item: INTEGER; next: List END;
  Unrolled = REF RECORD item: INTEGER; next: REF RECORD item: INTEGER; next: Unrolled END END;
  Renamed = REF RECORD value: INTEGER; next: Renamed END;
  Defaulted = REF RECORD item := 0; next: Defaulted END;
  Apple = BRANDED REF INTEGER;
  Orange = BRANDED "orange" & "s" REF INTEGER;
  Sized = REF ARRAY [0 .. Size - 1] OF {Off, On};

CONST Size = BYTESIZE(Sized) DIV 2;

PROCEDURE Push (VAR list: Unrolled; item: INTEGER) =
  BEGIN
    list := NEW(Unrolled, item := item, next := list);
  END Push;

(* "seen" is the actual itself, whose type is the same under another name. *)
PROCEDURE Follows (VAR changed: List; READONLY seen: Unrolled): BOOLEAN =
  BEGIN
    changed := NIL;
    RETURN seen = NIL;
  END Follows;

TYPE Two = RECORD left: RECORD n: INTEGER END; right: RECORD n: INTEGER END END;

VAR list: List; any: REFANY; two: Two;
BEGIN
  Push(list, 1);
  Push(list, 2);
  Push(list.next.next, 3);
  checkI(100 * list.item + 10 * list.next.item + list.next.next.item, 213);
  any := list;
  check(ISTYPE(any, List) AND ISTYPE(any, Unrolled));
  check(NOT ISTYPE(any, Renamed) AND NOT ISTYPE(any, Defaulted));
  any := NEW(Apple);
  check(ISTYPE(any, Apple) AND NOT ISTYPE(any, Orange) AND NOT ISTYPE(any, REF INTEGER));
  any := NEW(Sized);
  check(ISTYPE(any, REF ARRAY [0 .. 3] OF {Off, On}));
  check(NOT ISTYPE(any, REF ARRAY [1 .. 4] OF {Off, On}));
  check(Follows(list, list));
  two.left.n := 1;
  two := Two{two.right, two.left};
  checkI(10 * two.left.n + two.right.n, 1);
  done();
END Equivalence.
