(* One argument stands for loads through four subtypes. It must not also supply a load through their supertype. *)
MODULE ArgumentServesManyTypes EXPORTS Main;
IMPORT IO, Params;
TYPE A = OBJECT v, k: INTEGER END;
  B = A OBJECT b: INTEGER END; C = A OBJECT c: INTEGER END;
  D = A OBJECT d: INTEGER END; E = A OBJECT e: INTEGER END;
VAR all: ARRAY [0..4] OF A; seen := 0;
PROCEDURE F(o: A; n: INTEGER): INTEGER =
  VAR s := 0;
  BEGIN
    TYPECASE o OF
    | B(x) => s := x.v
    | C(x) => s := x.v + 1
    | D(x) => s := x.v + 2
    | E(x) => s := x.v + 3
    ELSE WITH w = o.v DO s := w END
    END;
    IF n = 0 THEN RETURN s END;
    RETURN s + F(o, n - 1)
  END F;
PROCEDURE G(i, n: INTEGER) =
  BEGIN
    IF n > 0 THEN G(i, n - 1) END;
    seen := seen + F(all[i], n)
  END G;
VAR a := NEW(A);
BEGIN
  all[0] := a; all[1] := NEW(B, v := Params.Count + 1); all[2] := NEW(C, v := Params.Count + 2); all[3] := NEW(D, v := Params.Count + 3); all[4] := NEW(E, v := Params.Count + 4);
  VAR p := a; c := Params.Count; BEGIN
    p.v := 7;
    G(c - 1, c);
    p.v := 8;
    G(c - 1, c + 1)
  END;
  IO.PutInt(seen); IO.Put("\n")
END ArgumentServesManyTypes.
