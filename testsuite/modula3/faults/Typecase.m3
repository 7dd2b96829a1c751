(* A TYPECASE without the type and without ELSE. *)
MODULE Typecase EXPORTS Main;

IMPORT IO;

VAR things := ARRAY [1 .. 5] OF REFANY{"text", NEW(REF CHAR), ..};

BEGIN
  FOR i := 1 TO 5 DO
    IO.PutInt(i);
    TYPECASE things[i] OF TEXT => END; (* faults *)
  END;
END Typecase.
