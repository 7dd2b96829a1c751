MODULE Time;

VAR milliseconds := 1000000000000;

PROCEDURE Now (): T =
  BEGIN
    INC(milliseconds);
    RETURN FLOAT(milliseconds, T) / 1000.0D0;
  END Now;

BEGIN
END Time.
