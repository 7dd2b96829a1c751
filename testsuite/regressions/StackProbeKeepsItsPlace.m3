(* A procedure that never returns touches the first word of its new frame, which here is a[0]. *)
MODULE StackProbeKeepsItsPlace EXPORTS Main;
IMPORT IO, Process;
PROCEDURE Serve(i, v: INTEGER) =
  VAR a := ARRAY [0..1] OF INTEGER{v, 7};
      n := a[i MOD 2];
  BEGIN
    LOOP
      IO.PutInt(n); IO.Put(" ");
      INC(i);
      n := a[i MOD 2];
      IF i > 103 THEN Process.Exit(0) END
    END
  END Serve;
PROCEDURE Other(i, v: INTEGER) = BEGIN IF i + v < 0 THEN IO.Put("never") END END Other;
VAR p := ARRAY [0..1] OF PROCEDURE (i, v: INTEGER) {Other, Serve};
BEGIN
  FOR i := 0 TO 99 DO p[i DIV 99](i + 1, 41 + i) END
END StackProbeKeepsItsPlace.
