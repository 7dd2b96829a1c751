(* Open arrays of one and more dimensions, and subarrays. *)
MODULE OpenArrays EXPORTS Main;

IMPORT Text;
FROM Test IMPORT check, checkI, checkT, done;

TYPE Matrix = ARRAY OF ARRAY OF INTEGER;

PROCEDURE Sum (READONLY a: ARRAY OF INTEGER): INTEGER =
  BEGIN
    IF NUMBER(a) = 0 THEN RETURN 0 END;
    RETURN a[FIRST(a)] + Sum(SUBARRAY(a, 1, LAST(a)));
  END Sum;

PROCEDURE Total (READONLY m: Matrix): INTEGER =
  VAR total := 0;
  BEGIN
    FOR i := 0 TO LAST(m) DO INC(total, Sum(m[i])) END;
    RETURN total;
  END Total;

PROCEDURE Drain (m: Matrix): INTEGER =
  BEGIN
    m[0, 0] := 0;
    RETURN Total(m);
  END Drain;

PROCEDURE Last (VAR pair: ARRAY [5 .. 6] OF INTEGER): INTEGER =
  BEGIN
    RETURN pair[6];
  END Last;

VAR
  m := NEW(REF Matrix, 3, 4);
  fixed: ARRAY [1 .. 3], [1 .. 4] OF INTEGER;
  letters := NEW(REF ARRAY OF CHAR, 5);
  two := 2;
BEGIN
  FOR i := 0 TO LAST(m^) DO
    FOR j := 0 TO LAST(m[i]) DO m[i, j] := 10 * i + j + 1 END;
  END;
  checkI(Total(m^), 150);
  checkI(Total(SUBARRAY(m^, 1, two)), 140);
  checkI(Drain(m^) + m[0][0], 150);
  fixed := m^;
  checkI(fixed[3, 4], 24);
  check(fixed = m^ AND m[0] # m[1] AND SUBARRAY(m[0], 0, 2) # SUBARRAY(m[0], 0, 3));
  m[0] := fixed[2];
  checkI(Total(m^) - Total(fixed), 40);
  checkI(Last(SUBARRAY(m[2], 1, 2)), 23);
  checkI(Total(Matrix{ARRAY OF INTEGER{1, two}, ARRAY OF INTEGER{3, 4}}), 10);
  checkI(Drain(Matrix{fixed[1]}) + Total(Matrix{}) + Sum(NEW(REF ARRAY OF INTEGER, 0)^), 9);
  checkI(BYTESIZE(m^) + BITSIZE(letters^), 136);

  Text.SetChars(letters^, "abcdefg");
  WITH middle = SUBARRAY(letters^, 1, 3) DO
    middle[0] := 'B';
    checkI(NUMBER(middle), 3);
  END;
  checkT(Text.FromChars(letters^), "aBcde");
  done();
END OpenArrays.
