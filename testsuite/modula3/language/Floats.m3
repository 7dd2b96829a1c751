(* The three floating-point types, and their conversions. *)
MODULE Floats EXPORTS Main;

FROM Test IMPORT check, checkI, checkL, checkR, checkX, done;

PROCEDURE Rounds (x: REAL; floor, ceiling, round, trunc: INTEGER) =
  BEGIN
    checkI(FLOOR(x), floor);
    checkI(CEILING(x), ceiling);
    checkI(ROUND(x), round);
    checkI(TRUNC(x), trunc);
  END Rounds;

VAR zero := 0.0; tenth := 0.1; nan := zero / zero; odd := 16777217; seven := 7.5D0;
BEGIN
  Rounds(2.5, 2, 3, 3, 2);
  Rounds(-2.5, -3, -2, -3, -2);
  Rounds(-2.25, -3, -2, -2, -2);
  Rounds(0.49999997, 0, 1, 0, 0);
  Rounds(4.0, 4, 4, 4, 4);
  checkI(FLOOR(-2.5) * CEILING(2.5) * ROUND(2.5D0), -27);
  checkR(FLOAT(odd), 16777216.0);
  checkL(FLOAT(odd, LONGREAL), 16777217.0D0);
  checkX(FLOAT(seven, EXTENDED) / 2.0X0, 3.75X0);
  check(FLOAT(tenth, LONGREAL) # 0.1D0);
  checkR(tenth + 0.2, 0.1 + 0.2);
  checkL(seven MOD 2.0D0, 1.5D0);
  checkL(-seven MOD 2.0D0, 0.5D0);
  checkL(7.5D0 MOD -2.0D0, -0.5D0);
  checkR(ABS(-tenth), tenth);
  checkR(MAX(tenth, zero) - MIN(tenth, zero), tenth);
  check(nan # nan AND NOT nan = nan AND NOT nan < zero AND NOT nan >= zero);
  check(zero = -zero AND 1.0 / -zero < FIRST(REAL));
  done();
END Floats.
