(* Local procedures, and the variables of every kind that they share with those around them. *)
MODULE Nesting EXPORTS Main;

FROM Test IMPORT check, checkI, done;

TYPE Action = PROCEDURE (n: INTEGER);

VAR kept: Action; total := 0;

PROCEDURE Tally (n: INTEGER) = BEGIN INC(total, n) END Tally;

PROCEDURE Each (last: INTEGER; READONLY action: Action) =
  PROCEDURE From (n: INTEGER) =
    BEGIN
      IF n <= last THEN action(n); From(n + 1) END;
    END From;
  BEGIN
    From(1);
  END Each;

PROCEDURE Keep (action: Action) = BEGIN kept := action END Keep;
PROCEDURE Same (first, second: Action): BOOLEAN = BEGIN RETURN first = second END Same;

PROCEDURE Outer (value: INTEGER; VAR var: INTEGER; VAR open: ARRAY OF INTEGER; pair: ARRAY [0 .. 1] OF INTEGER) =
  VAR local := 0;
  PROCEDURE Middle (n: INTEGER) =
    PROCEDURE Inner () =
      BEGIN
        INC(local, n * value);
        INC(var, pair[1]);
        INC(open[LAST(open)]);
        Sibling();
      END Inner;
    BEGIN
      Inner();
    END Middle;
  PROCEDURE Sibling () = BEGIN INC(value) END Sibling;
  BEGIN
    Each(3, Middle);
    checkI(local, 1 * 10 + 2 * 11 + 3 * 12);
  END Outer;

(* Each activation has its own environment. *)
PROCEDURE Descend (depth: INTEGER; above: Action) =
  VAR mine := 0;
  PROCEDURE Note (n: INTEGER) = BEGIN INC(mine, n); above(2 * n) END Note;
  BEGIN
    check(Same(Note, Note) AND NOT Same(Note, above) AND Note # NIL);
    IF depth = 0 THEN Note(1) ELSE Descend(depth - 1, Note) END;
    checkI(mine, ARRAY OF INTEGER{1, 2, 4}[depth]);
  END Descend;

VAR count := 0; numbers := NEW(REF ARRAY OF INTEGER, 4);
BEGIN
  Outer(10, count, numbers^, ARRAY OF INTEGER{0, 5});
  checkI(count + 100 * numbers[3], 315);
  Descend(2, Tally);
  checkI(total, 8);
  Keep(Tally);
  Each(2, kept);
  checkI(total, 11);

  FOR i := 0 TO 1 DO
    WITH rest = SUBARRAY(numbers^, i, 2), doubled = 2 * i + 2, cell = numbers[2] DO
      PROCEDURE Set (n: INTEGER) = BEGIN rest[0] := doubled + n; INC(cell, i + 1) END Set;
      BEGIN
        WITH action = Set DO Each(1, action) END;
      END;
    END;
  END;
  check(numbers^ = ARRAY OF INTEGER{3, 5, 3, 3});
  done();
END Nesting.
