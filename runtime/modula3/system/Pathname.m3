MODULE Pathname;

IMPORT Text, TextRep;

PROCEDURE Valid (pn: T): BOOLEAN =
  BEGIN
    RETURN pn # NIL AND Text.FindChar(pn, '\000') < 0;
  END Valid;

PROCEDURE Absolute (pn: T): BOOLEAN =
  BEGIN
    RETURN NUMBER(pn^) > 0 AND pn[0] = '/';
  END Absolute;

PROCEDURE Decompose (pn: T): Arcs RAISES {Invalid} =
  VAR arcs := NEW(Arcs).init(); start: CARDINAL;
  BEGIN
    IF NOT Valid(pn) THEN RAISE Invalid END;
    start := ORD(Absolute(pn));
    IF Absolute(pn) THEN arcs.addhi("/") ELSE arcs.addhi(NIL) END;
    IF start = NUMBER(pn^) THEN RETURN arcs END;
    FOR end := start TO NUMBER(pn^) DO
      IF end = NUMBER(pn^) OR pn[end] = '/' THEN
        arcs.addhi(Text.Sub(pn, start, end - start));
        start := end + 1;
      END;
    END;
    RETURN arcs;
  END Decompose;

PROCEDURE Compose (a: Arcs): T RAISES {Invalid} =
  VAR path: TextRep.Buffer;
  BEGIN
    IF a = NIL OR a.size() = 0 THEN RAISE Invalid END;
    IF a.getlo() # NIL THEN
      IF NOT Text.Equal(a.getlo(), "/") THEN RAISE Invalid END;
      TextRep.Add(path, '/');
    END;
    FOR i := 1 TO a.size() - 1 DO
      IF NOT Valid(a.get(i)) OR Text.FindChar(a.get(i), '/') >= 0 THEN RAISE Invalid END;
      IF i > 1 THEN TextRep.Add(path, '/') END;
      TextRep.AddText(path, a.get(i));
    END;
    RETURN TextRep.Contents(path);
  END Compose;

PROCEDURE Prefix (pn: T): T =
  BEGIN
    RETURN Text.Sub(pn, 0, MAX(Text.FindCharR(pn, '/'), ORD(Absolute(pn))));
  END Prefix;

PROCEDURE Last (pn: T): T =
  BEGIN
    RETURN Text.Sub(pn, Text.FindCharR(pn, '/') + 1);
  END Last;

PROCEDURE Base (pn: T): T =
  VAR length := Text.Length(LastExt(pn));
  BEGIN
    IF length = 0 THEN RETURN pn ELSE RETURN Text.Sub(pn, 0, LAST(pn^) - length) END;
  END Base;

PROCEDURE LastBase (pn: T): T =
  BEGIN
    RETURN Base(Last(pn));
  END LastBase;

PROCEDURE LastExt (pn: T): TEXT =
  VAR dot := Text.FindCharR(pn, '.');
  BEGIN
    IF dot > Text.FindCharR(pn, '/') THEN RETURN Text.Sub(pn, dot + 1) ELSE RETURN "" END;
  END LastExt;

PROCEDURE Join (pn, base: T; ext: TEXT := NIL): T =
  BEGIN
    IF ext # NIL THEN base := base & "." & ext END;
    IF pn = NIL THEN RETURN base END;
    <* ASSERT NOT Absolute(base) *>
    IF Text.Empty(pn) OR Text.Empty(base) OR Text.Equal(pn, "/") THEN RETURN pn & base END;
    RETURN pn & "/" & base;
  END Join;

PROCEDURE ReplaceExt (pn: T; ext: TEXT): T =
  BEGIN
    IF Text.Empty(Last(pn)) THEN RETURN pn ELSE RETURN Base(pn) & "." & ext END;
  END ReplaceExt;

BEGIN
END Pathname.
