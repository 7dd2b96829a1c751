(* Values of the wrong type. *)
MODULE Types EXPORTS Main;

TYPE
  Apple = BRANDED REF INTEGER;
  Orange = BRANDED REF INTEGER;
  Low = [0 .. 3];

VAR
  n: INTEGER;
  x: REAL;
  apple: Apple;
  orange: Orange;
  low: Low;
  high: [4 .. 9];
  row: ARRAY Low OF INTEGER;
  long: ARRAY [0 .. 9] OF INTEGER;

BEGIN
  n := x;
  x := x + n * 2;
  x := 1.0D0;
  n := n / 2;
  apple := orange;
  low := high;
  row := long;
  n := row['a'];
  n := n^;
  IF n THEN END;
  EVAL "a" & 'b';
  EVAL NARROW(apple, Orange);
  EVAL FLOOR(n);
  row := ARRAY Low OF INTEGER{1, 2};
END Types.
