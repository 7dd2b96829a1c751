(* The elements lie in a ring. *)
GENERIC MODULE Sequence(Elem);

TYPE Ring = REF ARRAY OF Elem.T;

REVEAL
  T = Public BRANDED OBJECT
        ring: Ring;
        first, count: CARDINAL;
      OVERRIDES
        init := Init;
        fromArray := FromArray;
        size := Size;
        get := Get;
        put := Put;
        getlo := GetLow;
        gethi := GetHigh;
        addlo := AddLow;
        addhi := AddHigh;
        remlo := RemoveLow;
        remhi := RemoveHigh;
      END;

PROCEDURE Init (s: T; sizeHint: CARDINAL): T =
  BEGIN
    s.ring := NEW(Ring, MAX(sizeHint, 1));
    s.first := 0;
    s.count := 0;
    RETURN s;
  END Init;

PROCEDURE FromArray (s: T; READONLY a: ARRAY OF Elem.T): T =
  BEGIN
    EVAL Init(s, NUMBER(a));
    FOR i := 0 TO LAST(a) DO AddHigh(s, a[i]) END;
    RETURN s;
  END FromArray;

PROCEDURE Size (s: T): CARDINAL =
  BEGIN
    RETURN s.count;
  END Size;

PROCEDURE Place (s: T; i: CARDINAL): INTEGER =
  VAR place := s.first + i;
  BEGIN
    <* ASSERT i < s.count *>
    IF place > LAST(s.ring^) THEN DEC(place, NUMBER(s.ring^)) END;
    RETURN place;
  END Place;

PROCEDURE Get (s: T; i: CARDINAL): Elem.T =
  BEGIN
    RETURN s.ring[Place(s, i)];
  END Get;

PROCEDURE Put (s: T; i: CARDINAL; READONLY x: Elem.T) =
  BEGIN
    s.ring[Place(s, i)] := x;
  END Put;

PROCEDURE GetLow (s: T): Elem.T =
  BEGIN
    RETURN Get(s, 0);
  END GetLow;

PROCEDURE GetHigh (s: T): Elem.T =
  BEGIN
    RETURN Get(s, s.count - 1);
  END GetHigh;

PROCEDURE Lengthen (s: T) =
  BEGIN
    IF s.count = NUMBER(s.ring^) THEN
      WITH larger = NEW(Ring, 2 * s.count) DO
        FOR i := 0 TO s.count - 1 DO larger[i] := Get(s, i) END;
        s.ring := larger;
        s.first := 0;
      END;
    END;
    INC(s.count);
  END Lengthen;

PROCEDURE AddLow (s: T; READONLY x: Elem.T) =
  BEGIN
    Lengthen(s);
    s.first := (s.first - 1) MOD NUMBER(s.ring^);
    Put(s, 0, x);
  END AddLow;

PROCEDURE AddHigh (s: T; READONLY x: Elem.T) =
  BEGIN
    Lengthen(s);
    Put(s, s.count - 1, x);
  END AddHigh;

PROCEDURE RemoveLow (s: T): Elem.T =
  VAR x := GetLow(s);
  BEGIN
    s.first := (s.first + 1) MOD NUMBER(s.ring^);
    DEC(s.count);
    RETURN x;
  END RemoveLow;

PROCEDURE RemoveHigh (s: T): Elem.T =
  VAR x := GetHigh(s);
  BEGIN
    DEC(s.count);
    RETURN x;
  END RemoveHigh;

PROCEDURE Cat (s, t: T): T =
  VAR both := Sub(s, 0);
  BEGIN
    FOR i := 0 TO t.count - 1 DO AddHigh(both, Get(t, i)) END;
    RETURN both;
  END Cat;

PROCEDURE Sub (s: T; start: CARDINAL; length: CARDINAL := LAST(CARDINAL)): T =
  VAR count := MAX(0, MIN(length, s.count - start)); part := Init(NEW(T), count);
  BEGIN
    FOR i := 0 TO count - 1 DO AddHigh(part, Get(s, start + i)) END;
    RETURN part;
  END Sub;

BEGIN
END Sequence.
