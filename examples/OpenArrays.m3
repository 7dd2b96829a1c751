(* An open array keeps its length in a dope vector, and each subscript loads it for the bounds
   check. No store can change it, so the optimiser needs it only once. The two slices overlap, so
   their elements can change.

       aliasc run examples/OpenArrays.m3 -O0 --stats before.json
       aliasc run examples/OpenArrays.m3 -O1 --stats after.json
*)
MODULE OpenArrays EXPORTS Main;

IMPORT Fmt, IO;

PROCEDURE AddInto (VAR to: ARRAY OF INTEGER; READONLY from: ARRAY OF INTEGER) =
  BEGIN
    FOR i := 0 TO LAST(to) DO to[i] := to[i] + from[i] END;
  END AddInto;

VAR numbers := NEW(REF ARRAY OF INTEGER, 1000);
BEGIN
  FOR i := 0 TO LAST(numbers^) DO numbers[i] := i + 1 END;
  AddInto(SUBARRAY(numbers^, 1, 999), SUBARRAY(numbers^, 0, 999));
  IO.Put(Fmt.Int(numbers[999]) & "\n");
END OpenArrays.
