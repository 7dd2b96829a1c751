(* Elementary functions, under their names in C. Angles are in radians. *)
INTERFACE Math;

IMPORT Host;

CONST
  Pi = 3.141592653589793D0;
  LogPi = 1.1447298858494002D0;
  SqrtPi = 1.772453850905516D0;
  E = 2.718281828459045D0;
  Degree = Pi / 180.0D0;

  sqrt = Host.sqrt;
  exp = Host.exp;
  log = Host.log;
  log10 = Host.log10;
  pow = Host.pow;
  sin = Host.sin;
  cos = Host.cos;
  tan = Host.tan;
  asin = Host.asin;
  acos = Host.acos;
  atan = Host.atan;
  atan2 = Host.atan2;
  floor = Host.floor;
  ceil = Host.ceil;
  rint = Host.rint;
  fmod = Host.fmod;

PROCEDURE fabs (x: LONGREAL): LONGREAL;
PROCEDURE hypot (x, y: LONGREAL): LONGREAL;
PROCEDURE expm1 (x: LONGREAL): LONGREAL;
PROCEDURE log1p (x: LONGREAL): LONGREAL;
PROCEDURE sinh (x: LONGREAL): LONGREAL;
PROCEDURE cosh (x: LONGREAL): LONGREAL;
PROCEDURE tanh (x: LONGREAL): LONGREAL;
PROCEDURE ldexp (x: LONGREAL; exp: INTEGER): LONGREAL;

(* The fraction of "x". Its whole part is put in "i". *)
PROCEDURE modf (x: LONGREAL; VAR i: LONGREAL): LONGREAL;

END Math.
