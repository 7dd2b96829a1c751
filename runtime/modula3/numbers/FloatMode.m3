MODULE FloatMode;

PROCEDURE SetRounding (md: RoundingMode) RAISES {Failure} =
  BEGIN
    IF md # RoundDefault THEN RAISE Failure END;
  END SetRounding;

PROCEDURE GetRounding (): RoundingMode =
  BEGIN
    RETURN RoundDefault;
  END GetRounding;

BEGIN
END FloatMode.
