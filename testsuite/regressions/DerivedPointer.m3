(* An array whose first index is 1900 survives collections while a loop reads it: optimised code
   keeps a pointer inside it. *)
MODULE DerivedPointer EXPORTS Main;
IMPORT IO;
TYPE Year = [1900..1907]; Table = REF ARRAY Year OF INTEGER;
CONST Next = ARRAY Year OF Year {1903, 1904, 1905, 1906, 1907, 1900, 1901, 1902};
VAR keep: Table;
PROCEDURE Make(v: INTEGER): Table =
  VAR t := NEW(Table);
  BEGIN FOR y := FIRST(Year) TO LAST(Year) DO t[y] := v END; RETURN t END Make;
PROCEDURE Sum(y: Year; n: INTEGER): INTEGER =
  VAR s, i := 0; t := Make(n MOD 7);
  BEGIN
    LOOP
      INC(s, t[y]);
      keep := Make(1000);
      FOR k := 1 TO n MOD 3 DO
        IF k > 1 THEN INC(s, keep[y] - 1000) END
      END;
      INC(i);
      IF i = n THEN RETURN s END;
      IF i MOD 1000 = 0 THEN y := Next[y] END;
    END
  END Sum;
BEGIN
  IO.PutInt(Sum(1901, 200000)); IO.Put("\n");
  IO.PutInt(Sum(1902, 200001)); IO.Put("\n");
  IO.PutInt(keep[1900]); IO.Put("\n");
END DerivedPointer.
