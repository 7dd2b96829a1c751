INTERFACE Inside;

IMPORT Shape;

PROCEDURE Sides (shape: Shape.T): INTEGER;

END Inside.
