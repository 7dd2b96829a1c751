MODULE WrClass;

IMPORT Wr, WrRep;
FROM Thread IMPORT Alerted;
FROM Wr IMPORT Failure;

PROCEDURE Lock (<* UNUSED *> wr: Wr.T) = BEGIN END Lock;
PROCEDURE Unlock (<* UNUSED *> wr: Wr.T) = BEGIN END Unlock;

PROCEDURE PutStringDefault (wr: Wr.T; READONLY a: ARRAY OF CHAR) RAISES {Failure, Alerted} =
  BEGIN
    FOR i := 0 TO LAST(a) DO wr.put(a[i]) END;
  END PutStringDefault;

PROCEDURE LengthDefault (wr: Wr.T): CARDINAL =
  BEGIN
    RETURN wr.cur;
  END LengthDefault;

PROCEDURE FlushDefault (<* UNUSED *> wr: Wr.T) = BEGIN END FlushDefault;
PROCEDURE CloseDefault (<* UNUSED *> wr: Wr.T) = BEGIN END CloseDefault;

BEGIN
END WrClass.
