(* Its own body uses each procedure only in ways that would let a closed world simplify it. *)
MODULE Library;

TYPE Square = Shape BRANDED OBJECT OVERRIDES area := One END;

REVEAL Counter = Public BRANDED OBJECT
    step: PROCEDURE (): INTEGER := Seven;
  OVERRIDES
    tick := Tick;
    hook := Hook;
  END;

VAR
  mine := NEW(Cell);
  ticks := 0;

PROCEDURE One (<*UNUSED*> s: Shape): INTEGER = BEGIN RETURN 1 END One;
PROCEDURE Seven (): INTEGER = BEGIN INC(ticks, 100); RETURN 7 END Seven;
PROCEDURE Tick (c: Counter) = BEGIN IF c = NIL THEN INC(ticks, 1000) ELSE INC(ticks) END END Tick;
PROCEDURE Hook (c: Counter): INTEGER = BEGIN RETURN c.step() END Hook;
PROCEDURE Nothing () = BEGIN END Nothing;

PROCEDURE Get (): Cell = BEGIN RETURN mine END Get;

PROCEDURE Run (other: Cell): INTEGER =
  VAR sum := 0; own := mine;
  BEGIN
    FOR i := 0 TO 99 DO other.v := i; INC(sum, own.v) END;
    RETURN sum
  END Run;

PROCEDURE Bump (VAR n: INTEGER): INTEGER =
  VAR before := level + mine.v;
  BEGIN
    INC(n, 5);
    RETURN level + mine.v - before
  END Bump;

PROCEDURE Radius (s: Shape): INTEGER =
  BEGIN
    TYPECASE s OF Circle (c) => RETURN c.r ELSE RETURN -1 END
  END Radius;

PROCEDURE Safe (s: Shape): INTEGER =
  VAR area: INTEGER;
  BEGIN
    TRY area := s.area() EXCEPT Refused => area := -2 ELSE area := -3 END;
    RETURN area
  END Safe;

PROCEDURE Pass (s: Shape): INTEGER RAISES ANY =
  BEGIN
    TRY RETURN s.area() FINALLY INC(level) END
  END Pass;

PROCEDURE Twice (action: PROCEDURE ()): INTEGER =
  VAR before := level;
  BEGIN
    action(); action();
    RETURN level - before
  END Twice;

PROCEDURE Insist (n: INTEGER) RAISES {Refused} =
  BEGIN
    IF n < 0 THEN RAISE Refused END
  END Insist;

PROCEDURE Ticks (action: PROCEDURE ()): INTEGER =
  BEGIN
    ticks := 0;
    action();
    RETURN ticks
  END Ticks;

VAR square := NEW(Square); sum := 0;
BEGIN
  sum := Run(NEW(Cell)) + Radius(square) + Safe(square) + Twice(Nothing) + Ticks(Nothing);
  EVAL Bump(sum);
  Insist(sum)
END Library.
