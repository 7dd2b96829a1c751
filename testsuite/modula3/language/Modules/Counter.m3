MODULE Counter;

IMPORT Log;

REVEAL T = Public BRANDED OBJECT count := 10 OVERRIDES step := Step END;

PROCEDURE Step (self: T): INTEGER = BEGIN INC(self.count); RETURN self.count END Step;
PROCEDURE Peek (self: T): INTEGER = BEGIN RETURN self.count END Peek;
PROCEDURE Scaled (factor := 3): INTEGER = BEGIN RETURN 10 * factor END Scaled;

BEGIN
  <* ASSERT Scaled() = 30 *>
  Log.text := Log.text & "counter ";
END Counter.
