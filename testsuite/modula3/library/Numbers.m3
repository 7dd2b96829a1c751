(* Math, Random and the element interfaces. *)
MODULE Numbers EXPORTS Main;

IMPORT Integer, LongReal, Math, Random, Real;
FROM Test IMPORT check, checkI, checkL, done;

PROCEDURE Near (x, y: LONGREAL) = BEGIN check(ABS(x - y) <= 1.0D-14 * ABS(y)) END Near;

VAR random := NEW(Random.Default).init(fixed := TRUE); seen := SET OF [1 .. 6]{}; whole: LONGREAL;
BEGIN
  checkL(Math.sqrt(6.25D0) + Math.pow(2.0D0, 10.0D0) + Math.floor(-0.5D0), 1025.5D0);
  checkL(Math.modf(-2.75D0, whole) * whole, 1.5D0);
  checkL(Math.ldexp(3.0D0, -1), 1.5D0);
  Near(Math.hypot(3.0D200, 4.0D200), 5.0D200);
  Near(Math.sin(30.0D0 * Math.Degree), 0.5D0);
  Near(4.0D0 * Math.atan2(1.0D0, 1.0D0), Math.Pi);
  Near(Math.log(Math.Pi), Math.LogPi);
  Near(Math.log1p(Math.expm1(1.0D-10)), 1.0D-10);
  Near(Math.tanh(Math.log(2.0D0)), 0.6D0);

  (* SplitMix64's first output from a state of zero. *)
  checkI(random.integer(), 16_E220A8397B1DCDAF);
  FOR i := 1 TO 100 DO
    seen := seen + SET OF [1 .. 6]{random.integer(1, 6)};
    WITH x = random.real(2.0, 3.0) DO check(2.0 <= x AND x < 3.0) END;
  END;
  check(seen = SET OF [1 .. 6]{1 .. 6});
  check(NEW(Random.Default).init().integer() # NEW(Random.Default).init().integer());
  checkI(Integer.Compare(FIRST(INTEGER), 1) + 10 * Real.Compare(2.0, 1.0), 9);
  check(LongReal.MinPos > 0.0D0 AND LongReal.MinPos / 2.0D0 = 0.0D0);
  done();
END Numbers.
