MODULE Refany;

PROCEDURE Equal (r1, r2: T): BOOLEAN =
  BEGIN
    RETURN r1 = r2;
  END Equal;

PROCEDURE Hash (<* UNUSED *> r: T): INTEGER =
  BEGIN
    <* ASSERT FALSE, "a reference has no hash" *>
  END Hash;

PROCEDURE Compare (<* UNUSED *> r1, r2: T): [-1 .. 1] =
  BEGIN
    <* ASSERT FALSE, "references have no order" *>
  END Compare;

BEGIN
END Refany.
