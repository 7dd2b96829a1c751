(* A VAR parameter can be a field only if the program somewhere takes that field's address. It does
   so for "total" and never for "step", so only "counter.total" must be loaded again after a store
   to "sum".

       aliasc explain examples/AddressTaken.m3 -O1 --alias fieldtypedecl
*)
MODULE AddressTaken EXPORTS Main;

IMPORT Fmt, IO;

TYPE Counter = OBJECT total := 0; step := 3 END;

PROCEDURE Advance (counter: Counter; VAR sum: INTEGER) =
  BEGIN
    WHILE counter.total < 3000 DO
      sum := sum + counter.step;
    END;
  END Advance;

VAR counter := NEW(Counter);
BEGIN
  Advance(counter, counter.total);
  IO.Put(Fmt.Int(counter.total) & "\n");
END AddressTaken.
