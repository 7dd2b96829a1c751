MODULE Text;

IMPORT TextRep;

PROCEDURE Length (t: T): CARDINAL =
  BEGIN
    RETURN NUMBER(t^);
  END Length;

PROCEDURE Empty (t: T): BOOLEAN =
  BEGIN
    RETURN NUMBER(t^) = 0;
  END Empty;

PROCEDURE Equal (t, u: T): BOOLEAN =
  BEGIN
    RETURN t^ = u^;
  END Equal;

PROCEDURE Compare (t1, t2: T): [-1 .. 1] =
  BEGIN
    FOR i := 0 TO MIN(LAST(t1^), LAST(t2^)) DO
      IF t1[i] < t2[i] THEN RETURN -1 ELSIF t1[i] > t2[i] THEN RETURN 1 END;
    END;
    RETURN MAX(-1, MIN(1, NUMBER(t1^) - NUMBER(t2^)));
  END Compare;

PROCEDURE Hash (t: T): INTEGER =
  VAR hash := 0;
  BEGIN
    FOR i := 0 TO LAST(t^) DO hash := (31 * hash + ORD(t[i])) MOD 16_100000000 END;
    RETURN hash;
  END Hash;

PROCEDURE Cat (t, u: T): T =
  VAR front := NUMBER(t^); back := NUMBER(u^); both: T;
  BEGIN
    IF back = 0 THEN RETURN t ELSIF front = 0 THEN RETURN u END;
    both := NEW(T, front + back);
    FOR i := 0 TO front - 1 DO both[i] := t[i] END;
    FOR i := 0 TO back - 1 DO both[front + i] := u[i] END;
    RETURN both;
  END Cat;

PROCEDURE Sub (t: T; start: CARDINAL; length: CARDINAL := LAST(CARDINAL)): T =
  VAR part := NEW(T, MAX(0, MIN(length, NUMBER(t^) - start)));
  BEGIN
    FOR i := 0 TO LAST(part^) DO part[i] := t[start + i] END;
    RETURN part;
  END Sub;

PROCEDURE GetChar (t: T; i: CARDINAL): CHAR =
  BEGIN
    RETURN t[i];
  END GetChar;

PROCEDURE SetChars (VAR a: ARRAY OF CHAR; t: T; start: CARDINAL := 0) =
  BEGIN
    FOR i := 0 TO MIN(LAST(a), LAST(t^) - start) DO a[i] := t[start + i] END;
  END SetChars;

PROCEDURE FromChar (ch: CHAR): T =
  VAR t := NEW(T, 1);
  BEGIN
    t[0] := ch;
    RETURN t;
  END FromChar;

PROCEDURE FromChars (READONLY a: ARRAY OF CHAR): T =
  VAR t := NEW(T, NUMBER(a));
  BEGIN
    FOR i := 0 TO LAST(a) DO t[i] := a[i] END;
    RETURN t;
  END FromChars;

PROCEDURE FindChar (t: T; c: CHAR; start := 0): INTEGER =
  BEGIN
    FOR i := MAX(start, 0) TO LAST(t^) DO
      IF t[i] = c THEN RETURN i END;
    END;
    RETURN -1;
  END FindChar;

PROCEDURE FindCharR (t: T; c: CHAR; start := LAST(INTEGER)): INTEGER =
  BEGIN
    FOR i := MIN(start, LAST(t^)) TO 0 BY -1 DO
      IF t[i] = c THEN RETURN i END;
    END;
    RETURN -1;
  END FindCharR;

PROCEDURE HasWideChars (<* UNUSED *> t: T): BOOLEAN =
  BEGIN
    RETURN FALSE;
  END HasWideChars;

PROCEDURE GetWideChar (t: T; i: CARDINAL): WIDECHAR =
  BEGIN
    RETURN t[i];
  END GetWideChar;

PROCEDURE SetWideChars (VAR a: ARRAY OF WIDECHAR; t: T; start: CARDINAL := 0) =
  BEGIN
    FOR i := 0 TO MIN(LAST(a), LAST(t^) - start) DO a[i] := t[start + i] END;
  END SetWideChars;

PROCEDURE FromWideChar (ch: WIDECHAR): T =
  BEGIN
    RETURN FromChar(ch);
  END FromWideChar;

PROCEDURE FromWideChars (READONLY a: ARRAY OF WIDECHAR): T =
  VAR t := NEW(T, NUMBER(a));
  BEGIN
    FOR i := 0 TO LAST(a) DO t[i] := a[i] END;
    RETURN t;
  END FromWideChars;

BEGIN
END Text.
