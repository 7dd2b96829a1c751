(* Where only defaults or RAISES sets keep two types apart, the message says so. *)
MODULE NearMisses EXPORTS Main;

EXCEPTION E;

TYPE
  A = RECORD x: INTEGER; y := 1 END;
  B = RECORD x: INTEGER; y := 2 END;
  C = RECORD x: CHAR; y := 2 END;
  T = OBJECT METHODS m () := Method END;

VAR a: A; b: B; c: C; ra: REF A; rb: REF B; quiet: PROCEDURE (n := 1);

PROCEDURE Method (t: T) RAISES {E} = BEGIN END Method;
PROCEDURE Loud (other: INTEGER) RAISES {E} = BEGIN END Loud;
PROCEDURE Set (VAR a: A; READONLY all: ARRAY OF A) = BEGIN END Set;

BEGIN
  a := b;
  a := c;
  EVAL ra = rb;
  quiet := Loud;
  Set(b,
      ARRAY [0 .. 0] OF B{b});
END NearMisses.
