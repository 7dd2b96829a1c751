MODULE Inside;

IMPORT Shape;

PROCEDURE Sides (shape: Shape.T): INTEGER = BEGIN RETURN shape.sides END Sides;

BEGIN
END Inside.
