MODULE RTTypeSRC;

IMPORT Host;

PROCEDURE TypeName (ref: REFANY): TEXT =
  BEGIN
    RETURN TypecodeName(TYPECODE(ref));
  END TypeName;

PROCEDURE TypecodeName (tc: CARDINAL): TEXT =
  BEGIN
    RETURN Host.type_name(tc);
  END TypecodeName;

BEGIN
END RTTypeSRC.
