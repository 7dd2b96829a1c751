INTERFACE Library;

TYPE
  Cell = REF RECORD v: INTEGER END;
  Shape = OBJECT METHODS area (): INTEGER RAISES ANY END;
  Circle = Shape OBJECT r: INTEGER END;
  Counter <: Public;
  Public = OBJECT METHODS tick (); hook (): INTEGER END;

EXCEPTION Refused;

VAR level := 1;

PROCEDURE Get (): Cell;
PROCEDURE Run (other: Cell): INTEGER;
PROCEDURE Bump (VAR n: INTEGER): INTEGER;
PROCEDURE Radius (s: Shape): INTEGER;
PROCEDURE Safe (s: Shape): INTEGER;
PROCEDURE Pass (s: Shape): INTEGER RAISES ANY;
PROCEDURE Twice (action: PROCEDURE ()): INTEGER;
PROCEDURE Insist (n: INTEGER) RAISES {Refused};
PROCEDURE Ticks (action: PROCEDURE ()): INTEGER;

END Library.
