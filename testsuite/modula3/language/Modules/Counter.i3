INTERFACE Counter;

TYPE
  T <: Public;
  Public = OBJECT METHODS step (): INTEGER END;

PROCEDURE Peek (counter: T): INTEGER;
PROCEDURE Scaled (by := 2): INTEGER;

END Counter.
