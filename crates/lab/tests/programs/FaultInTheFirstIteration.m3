(* The check of `cell` leaves the loop under every analysis, and the load of `step` under some. *)
MODULE Main;
TYPE Cell = OBJECT value: INTEGER END;
VAR step: INTEGER;
PROCEDURE Fill (cell: Cell) =
  BEGIN
    FOR i := 1 TO 10 DO cell.value := step END
  END Fill;
BEGIN
  step := 1;
  Fill(NIL)
END Main.
