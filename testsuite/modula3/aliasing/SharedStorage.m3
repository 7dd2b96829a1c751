(* Records and arrays that are reached under two names, and as two types. *)
MODULE SharedStorage EXPORTS Main;

FROM Test IMPORT checkI, done;

TYPE
  Point = RECORD x, y := 1 END;
  Holder = OBJECT point: Point; row: ARRAY [1 .. 4] OF INTEGER END;
  Base = OBJECT n := 1 END;
  Derived = Base BRANDED OBJECT END;

EXCEPTION Carry(Base);

PROCEDURE Points (VAR changed: Point; READONLY seen: Point): INTEGER =
  VAR sum := 0;
  BEGIN
    FOR i := 2 TO 4 DO INC(sum, seen.y); changed := Point{0, i} END;
    RETURN sum;
  END Points;

PROCEDURE Rows (VAR pair: ARRAY [7 .. 8] OF INTEGER; holder: Holder): INTEGER =
  VAR sum := 0;
  BEGIN
    FOR i := 1 TO 3 DO INC(sum, holder.row[3]); pair[8] := i END;
    RETURN sum;
  END Rows;

(* Different subscripts, and one location. *)
PROCEDURE Shifted (VAR a, b: ARRAY OF INTEGER): INTEGER =
  BEGIN
    a[1] := 1;
    b[0] := 2;
    RETURN a[1];
  END Shifted;

PROCEDURE Objects (base: Base; derived: Derived): INTEGER =
  VAR sum := 0;
  BEGIN
    FOR i := 2 TO 4 DO INC(sum, base.n); derived.n := i END;
    RETURN sum;
  END Objects;

(* Each call builds a new dope vector in the same place. *)
PROCEDURE Ends (READONLY a: ARRAY OF INTEGER): INTEGER =
  BEGIN
    RETURN 100 * NUMBER(a) + 10 * a[0] + a[LAST(a)];
  END Ends;

VAR holder := NEW(Holder); heap := NEW(REF Point); points: ARRAY [0 .. 1] OF Point; sum := 0;
BEGIN
  checkI(Points(holder.point, holder.point), 6);
  checkI(Points(heap^, heap^), 6);
  checkI(Points(points[0], points[1]), 3);
  checkI(Points(points[1], points[1]), 6);
  checkI(Rows(SUBARRAY(holder.row, 1, 2), holder), 3);
  checkI(Shifted(holder.row, SUBARRAY(holder.row, 1, 3)), 2);

  VAR derived := NEW(Derived);
  BEGIN
    TRY RAISE Carry(derived) EXCEPT Carry (base) => checkI(Objects(base, derived), 6) END;
  END;

  holder.row := ARRAY OF INTEGER{1, 2, 3, 4};
  FOR i := 0 TO 3 DO sum := 1000 * sum + Ends(SUBARRAY(holder.row, i, 4 - i)) END;
  checkI(sum, 414324234144);
  done();
END SharedStorage.
