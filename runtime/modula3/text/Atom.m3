MODULE Atom;

IMPORT Text;

REVEAL T = BRANDED REF RECORD text: TEXT; hash: INTEGER; next: T END;

VAR buckets: ARRAY [0 .. 1023] OF T;

PROCEDURE FromText (t: TEXT): T =
  VAR hash := Text.Hash(t); bucket := hash MOD NUMBER(buckets); atom := buckets[bucket];
  BEGIN
    WHILE atom # NIL AND NOT Text.Equal(atom.text, t) DO atom := atom.next END;
    IF atom = NIL THEN
      atom := NEW(T, text := t, hash := hash, next := buckets[bucket]);
      buckets[bucket] := atom;
    END;
    RETURN atom;
  END FromText;

PROCEDURE ToText (a: T): TEXT =
  BEGIN
    RETURN a.text;
  END ToText;

PROCEDURE Equal (a1, a2: T): BOOLEAN =
  BEGIN
    RETURN a1 = a2;
  END Equal;

PROCEDURE Hash (a: T): INTEGER =
  BEGIN
    RETURN a.hash;
  END Hash;

PROCEDURE Compare (a1, a2: T): [-1 .. 1] =
  BEGIN
    RETURN Text.Compare(a1.text, a2.text);
  END Compare;

BEGIN
END Atom.
