(* Every load of the program is of a global, so it has no heap loads. *)
MODULE GlobalArrays EXPORTS Main;
IMPORT IO;
VAR a, b: ARRAY [0..999] OF INTEGER; s := 0;
PROCEDURE Sum(READONLY v: ARRAY [0..999] OF INTEGER): INTEGER =
  VAR t := 0; BEGIN FOR i := 0 TO 999 DO INC(t, v[i]) END; RETURN t END Sum;
BEGIN
  FOR r := 1 TO 100 DO
    FOR i := 1 TO 998 DO a[i] := b[i-1] + b[i] + b[i+1] + r; END;
    FOR i := 1 TO 998 DO b[i] := a[i] MOD 7 END;
  END;
  IO.PutInt(b[5]); IO.Put("\n");
END GlobalArrays.
