MODULE Point;

IMPORT Integer;

PROCEDURE Equal (READONLY a, b: T): BOOLEAN = BEGIN RETURN a = b END Equal;
PROCEDURE Compare (READONLY a, b: T): [-1 .. 1] = BEGIN RETURN Integer.Compare(Hash(a), Hash(b)) END Compare;
PROCEDURE Hash (READONLY a: T): INTEGER = BEGIN RETURN 100 * a.x + a.y END Hash;

BEGIN
END Point.
