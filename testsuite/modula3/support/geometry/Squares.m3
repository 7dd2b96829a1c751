MODULE Squares EXPORTS Area;

PROCEDURE OfSquare (side: INTEGER): INTEGER = BEGIN RETURN side * side END OfSquare;

BEGIN
END Squares.
