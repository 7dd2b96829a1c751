(* A store stays if a wider access reads it, even though a later store with narrower alias facts
   overwrites it: a failing check keeps that one from running. *)
MODULE DeadStoreFacts EXPORTS Main;
IMPORT IO, Params;
TYPE A = OBJECT v: INTEGER END; B = A OBJECT w: INTEGER END;
PROCEDURE Run(p, q: A) =
  BEGIN
    p.v := 7;
    IO.PutInt(q.v); IO.Put("\n");
    NARROW(p, B).v := 8
  END Run;
VAR a := NEW(A); all := ARRAY [0..1] OF A {a, NEW(B)}; plain := ARRAY [0..1] OF A {a, NEW(A)};
BEGIN
  Run(all[Params.Count - 1], plain[Params.Count - 1])
END DeadStoreFacts.
