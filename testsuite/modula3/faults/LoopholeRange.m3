(* The subscript's own check is left out because of its type, so the LOOPHOLE must make one. *)
UNSAFE MODULE LoopholeRange EXPORTS Main;

VAR table: ARRAY [0 .. 9] OF INTEGER; ch := 'z';

BEGIN
  table[LOOPHOLE(ch, [0 .. 9])] := 1; (* faults *)
END LoopholeRange.
