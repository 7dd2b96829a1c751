MODULE TextExtras;

IMPORT ASCII, Text, TextRep;

PROCEDURE Compare (t, u: T): INTEGER =
  BEGIN
    RETURN Text.Compare(t, u);
  END Compare;

PROCEDURE CICompare (t, u: T): INTEGER =
  BEGIN
    RETURN Text.Compare(InUpperCase(t), InUpperCase(u));
  END CICompare;

PROCEDURE CIEqual (t, u: T): BOOLEAN =
  BEGIN
    RETURN NUMBER(t^) = NUMBER(u^) AND CICompare(t, u) = 0;
  END CIEqual;

PROCEDURE CIHash (t: T): INTEGER =
  BEGIN
    RETURN Text.Hash(InUpperCase(t));
  END CIHash;

PROCEDURE InUpperCase (t: T): T =
  VAR upper := NEW(T, NUMBER(t^));
  BEGIN
    FOR i := 0 TO LAST(t^) DO upper[i] := ASCII.Upper[t[i]] END;
    RETURN upper;
  END InUpperCase;

PROCEDURE FindChar (t: T; ch: CHAR; VAR index: CARDINAL): BOOLEAN =
  BEGIN
    RETURN FindCharSet(t, ASCII.Set{ch}, index);
  END FindChar;

PROCEDURE FindCharSet (t: T; READONLY charSet: ASCII.Set; VAR index: CARDINAL): BOOLEAN =
  BEGIN
    <* ASSERT index <= NUMBER(t^) *>
    WHILE index < NUMBER(t^) AND NOT t[index] IN charSet DO INC(index) END;
    RETURN index < NUMBER(t^);
  END FindCharSet;

PROCEDURE FindSub (t, sub: T; VAR index: CARDINAL): BOOLEAN =
  BEGIN
    <* ASSERT index <= NUMBER(t^) *>
    FOR start := index TO NUMBER(t^) - NUMBER(sub^) DO
      IF SUBARRAY(t^, start, NUMBER(sub^)) = sub^ THEN index := start; RETURN TRUE END;
    END;
    index := NUMBER(t^);
    RETURN FALSE;
  END FindSub;

PROCEDURE Extract (t: T; fx, tx: CARDINAL): T =
  BEGIN
    RETURN Text.Sub(t, fx, tx - fx);
  END Extract;

PROCEDURE Join (t1, t2, t3, t4, t5: T := NIL): T =
  VAR texts := ARRAY [0 .. 4] OF T{t1, t2, t3, t4, t5}; count := NUMBER(texts);
  BEGIN
    WHILE count > 0 AND texts[count - 1] = NIL DO DEC(count) END;
    RETURN JoinN(SUBARRAY(texts, 0, count));
  END Join;

PROCEDURE JoinN (READONLY texts: ARRAY OF TEXT): T =
  VAR joined: TextRep.Buffer;
  BEGIN
    <* ASSERT NUMBER(texts) > 0 *>
    FOR i := 0 TO LAST(texts) DO TextRep.AddText(joined, texts[i]) END;
    RETURN TextRep.Contents(joined);
  END JoinN;

(* After a mismatch only the last star need take one more character, so nothing is exponential. *)
PROCEDURE PatternMatch (t, pattern: TEXT): BOOLEAN =
  VAR at, next := 0; afterStar, starEnd := -1; isEscaped: BOOLEAN;
  BEGIN
    LOOP
      isEscaped := next < NUMBER(pattern^) AND pattern[next] = '\\';
      INC(next, ORD(isEscaped));
      IF next = NUMBER(pattern^) AND at = NUMBER(t^) THEN
        RETURN TRUE;
      ELSIF next < NUMBER(pattern^) AND pattern[next] = '*' AND NOT isEscaped THEN
        INC(next);
        afterStar := next;
        starEnd := at;
      ELSIF next < NUMBER(pattern^) AND at < NUMBER(t^)
              AND (pattern[next] = t[at] OR (pattern[next] = '?' AND NOT isEscaped)) THEN
        INC(next);
        INC(at);
      ELSIF afterStar >= 0 AND starEnd < NUMBER(t^) THEN
        INC(starEnd);
        at := starEnd;
        next := afterStar;
      ELSE
        RETURN FALSE;
      END;
    END;
  END PatternMatch;

BEGIN
END TextExtras.
