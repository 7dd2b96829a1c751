MODULE Refany;

PROCEDURE Equal (r1, r2: T): BOOLEAN =
  BEGIN
    RETURN r1 = r2;
  END Equal;

BEGIN
END Refany.
