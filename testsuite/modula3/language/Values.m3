(* Records and arrays are values: they are copied, compared, passed and returned whole. *)
MODULE Values EXPORTS Main;

FROM Test IMPORT check, checkI, checkT, done;

TYPE
  Point = RECORD x, y := 0 END;
  Row = ARRAY [1 .. 3] OF INTEGER;
  Shape = RECORD name := "dot"; corners: ARRAY BOOLEAN OF Point; weight := 1.5 END;

CONST
  Primes = ARRAY OF INTEGER{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61};
  Square = Shape{corners := ARRAY OF Point{Point{}, Point{y := 2, x := 1}}, name := "square"};

PROCEDURE Swapped (p: Point): Point =
  BEGIN
    p := Point{p.y, p.x};
    RETURN p;
  END Swapped;

PROCEDURE Rotated (READONLY row: Row): Row =
  BEGIN
    RETURN Row{row[2], row[3], row[1]};
  END Rotated;

PROCEDURE Spoil (row: Row; VAR original: Row): INTEGER =
  BEGIN
    original[1] := -1;
    row[2] := 100;
    RETURN row[1] + original[2];
  END Spoil;

VAR
  p := Point{1, 2};
  row := Row{7, 8, ..};
  shifted: ARRAY [-1 .. 1] OF INTEGER;
  shape := Square;
  table: ARRAY [1 .. NUMBER(Primes)] OF INTEGER;
  huge: ARRAY [1 .. 140000] OF RECORD n := 9 END;
  i := 1;
BEGIN
  check(Swapped(p) = Point{2, 1} AND p = Point{1, 2});
  p := Swapped(Swapped(Swapped(p)));
  checkI(10 * p.x + Swapped(p).x, 21);
  shifted := row;
  checkI(shifted[-1] * shifted[1], 56);
  check(shifted = row);
  row := Rotated(row);
  check(row = Row{8, 8, 7} AND row # shifted);
  checkI(Spoil(row, row), 16);
  check(row = Row{-1, 8, 7});

  shape.corners := ARRAY OF Point{shape.corners[TRUE], shape.corners[FALSE]};
  checkI(shape.corners[FALSE].y + 10 * shape.corners[TRUE].y, 2);
  checkT(shape.name, "square");
  check(shape # Square AND Square.corners[i = 1].y = 2);
  table := Primes;
  checkI(table[18] + Primes[i] + Primes[LAST(Primes)], 125);
  checkI(huge[i].n + huge[LAST(huge)].n, 18);
  row := Row{i + 1, ..};
  check(row = Row{2, 2, 2});
  check(RECORD x: REAL END{0.0} = RECORD x: REAL END{-FLOAT(i - 1)});
  done();
END Values.
