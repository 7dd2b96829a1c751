(* Calls and statements that break their rules. *)
MODULE Statements EXPORTS Main;

EXCEPTION Plain; Coded(INTEGER);

VAR n: INTEGER; natural: CARDINAL; action: PROCEDURE ();

PROCEDURE Swap (VAR a, b: INTEGER) = BEGIN RETURN a END Swap;

PROCEDURE Twice (READONLY x: INTEGER): INTEGER =
  PROCEDURE Local () = BEGIN END Local;
  BEGIN
    x := 2 * x;
    action := Local;
    RETURN;
  END Twice;

BEGIN
  Swap(n);
  Swap(n, n, n);
  Swap(n, a := n);
  Swap(n, 1);
  Swap(n, natural);
  Twice(n);
  n := action();
  n = 1;
  FOR i := 1 TO 2 DO INC(i) END;
  WITH sum = n + 1 DO sum := 0 END;
  CASE n OF 1 .. 5 => | 5 => END;
  EXIT;
  RAISE Coded;
  TRY EXCEPT Plain => | Coded, Plain => END;
END Statements.
