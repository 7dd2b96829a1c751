MODULE RdClass;

IMPORT Rd, RdRep;
FROM Rd IMPORT Failure;
FROM Thread IMPORT Alerted;

PROCEDURE Init (rd: Rd.T) =
  BEGIN
    rd.buff := NIL;
    rd.st := 0;
    rd.lo := 0;
    rd.hi := 0;
    rd.cur := 0;
    rd.pushedBack := 0;
    FOR i := FIRST(rd.recent) TO LAST(rd.recent) DO rd.recent[i].position := -1 END;
  END Init;

PROCEDURE Lock (<* UNUSED *> rd: Rd.T) = BEGIN END Lock;
PROCEDURE Unlock (<* UNUSED *> rd: Rd.T) = BEGIN END Unlock;

PROCEDURE GetSubDefault (rd: Rd.T; VAR str: ARRAY OF CHAR): CARDINAL RAISES {Failure, Alerted} =
  BEGIN
    FOR i := 0 TO LAST(str) DO
      IF Rd.EOF(rd) THEN RETURN i END;
      str[i] := RdRep.Take(rd);
    END;
    RETURN NUMBER(str);
  END GetSubDefault;

PROCEDURE LengthDefault (<* UNUSED *> rd: Rd.T): INTEGER =
  BEGIN
    <* ASSERT FALSE, "this reader must override length" *>
  END LengthDefault;

PROCEDURE CloseDefault (<* UNUSED *> rd: Rd.T) = BEGIN END CloseDefault;

BEGIN
END RdClass.
