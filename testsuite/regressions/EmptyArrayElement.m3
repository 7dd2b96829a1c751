(* Element 0 of an open array, named by WITH, is not loaded ahead of the test that the array has
   one. *)
MODULE EmptyArrayElement EXPORTS Main;
IMPORT IO;
TYPE Node = OBJECT v: INTEGER END;
VAR stack: RECORD items: ARRAY [0..3] OF Node; totals: ARRAY [0..1] OF INTEGER END;
PROCEDURE Sum(READONLY a: ARRAY OF Node; n: INTEGER): INTEGER =
  VAR s := 0;
  BEGIN
    FOR i := 1 TO n DO
      IF NUMBER(a) > 0 THEN
        WITH first = a[0] DO INC(s, first.v) END
      END;
      INC(s, i)
    END;
    IF NUMBER(a) > 0 THEN INC(s, Sum(SUBARRAY(a, 1, NUMBER(a) - 1), n)) END;
    RETURN s
  END Sum;
BEGIN
  FOR i := 0 TO 3 DO stack.items[i] := NEW(Node, v := i) END;
  stack.totals[0] := 1000000000000;
  IO.PutInt(Sum(stack.items, 100)); IO.Put("\n");
  IO.PutInt(Sum(stack.items, 200)); IO.Put("\n")
END EmptyArrayElement.
