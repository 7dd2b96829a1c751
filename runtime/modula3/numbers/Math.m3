MODULE Math;

PROCEDURE fabs (x: LONGREAL): LONGREAL =
  BEGIN
    RETURN ABS(x);
  END fabs;

(* Scaling by a power of two is exact, and keeps the squares in range. *)
PROCEDURE hypot (x, y: LONGREAL): LONGREAL =
  VAR larger := MAX(ABS(x), ABS(y)); scale := 1.0D0;
  BEGIN
    IF larger > 1.0D150 THEN scale := ldexp(scale, -600) END;
    IF larger < 1.0D-150 THEN scale := ldexp(scale, 600) END;
    RETURN sqrt((x * scale) * (x * scale) + (y * scale) * (y * scale)) / scale;
  END hypot;

(* Here and in "log1p", the quotient cancels the rounding error of a number that is close to one. *)
PROCEDURE expm1 (x: LONGREAL): LONGREAL =
  VAR power := exp(x);
  BEGIN
    IF power = 1.0D0 THEN RETURN x ELSIF ABS(x) > 1.0D0 THEN RETURN power - 1.0D0 END;
    RETURN (power - 1.0D0) * x / log(power);
  END expm1;

PROCEDURE log1p (x: LONGREAL): LONGREAL =
  VAR sum := 1.0D0 + x;
  BEGIN
    IF sum = 1.0D0 THEN RETURN x ELSIF x > 1.0D0 THEN RETURN log(sum) END;
    RETURN log(sum) * x / (sum - 1.0D0);
  END log1p;

PROCEDURE sinh (x: LONGREAL): LONGREAL =
  BEGIN
    RETURN (expm1(x) - expm1(-x)) / 2.0D0;
  END sinh;

PROCEDURE cosh (x: LONGREAL): LONGREAL =
  BEGIN
    RETURN (exp(x) + exp(-x)) / 2.0D0;
  END cosh;

PROCEDURE tanh (x: LONGREAL): LONGREAL =
  CONST Saturated = 20.0D0;
  BEGIN
    x := MAX(MIN(x, Saturated), -Saturated);
    RETURN sinh(x) / cosh(x);
  END tanh;

(* In two steps, since the power alone may be out of range. *)
PROCEDURE ldexp (x: LONGREAL; exp: INTEGER): LONGREAL =
  VAR half := exp DIV 2;
  BEGIN
    RETURN x * pow(2.0D0, FLOAT(half, LONGREAL)) * pow(2.0D0, FLOAT(exp - half, LONGREAL));
  END ldexp;

PROCEDURE modf (x: LONGREAL; VAR i: LONGREAL): LONGREAL =
  BEGIN
    IF x < 0.0D0 THEN i := ceil(x) ELSE i := floor(x) END;
    RETURN x - i;
  END modf;

BEGIN
END Math.
