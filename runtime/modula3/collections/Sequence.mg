(* "Seq" is the interface that it exports, and "Rep" is "SequenceRep(Elem, Seq)". The compiler
   supplies both for an instance that gives "Elem" alone. *)
GENERIC MODULE Sequence(Elem, Seq, Rep);

REVEAL
  T = Rep.Public BRANDED OBJECT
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
    s.elem := NEW(Rep.RefArray, MAX(sizeHint, 1));
    s.st := 0;
    s.sz := 0;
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
    RETURN s.sz;
  END Size;

PROCEDURE Place (s: T; i: CARDINAL): INTEGER =
  VAR place := s.st + i;
  BEGIN
    <* ASSERT i < s.sz *>
    IF place > LAST(s.elem^) THEN DEC(place, NUMBER(s.elem^)) END;
    RETURN place;
  END Place;

PROCEDURE Get (s: T; i: CARDINAL): Elem.T =
  BEGIN
    RETURN s.elem[Place(s, i)];
  END Get;

PROCEDURE Put (s: T; i: CARDINAL; READONLY x: Elem.T) =
  BEGIN
    s.elem[Place(s, i)] := x;
  END Put;

PROCEDURE GetLow (s: T): Elem.T =
  BEGIN
    RETURN Get(s, 0);
  END GetLow;

PROCEDURE GetHigh (s: T): Elem.T =
  BEGIN
    RETURN Get(s, s.sz - 1);
  END GetHigh;

PROCEDURE Lengthen (s: T) =
  BEGIN
    IF s.sz = NUMBER(s.elem^) THEN
      WITH larger = NEW(Rep.RefArray, 2 * s.sz) DO
        FOR i := 0 TO s.sz - 1 DO larger[i] := Get(s, i) END;
        s.elem := larger;
        s.st := 0;
      END;
    END;
    INC(s.sz);
  END Lengthen;

PROCEDURE AddLow (s: T; READONLY x: Elem.T) =
  BEGIN
    Lengthen(s);
    s.st := (s.st - 1) MOD NUMBER(s.elem^);
    Put(s, 0, x);
  END AddLow;

PROCEDURE AddHigh (s: T; READONLY x: Elem.T) =
  BEGIN
    Lengthen(s);
    Put(s, s.sz - 1, x);
  END AddHigh;

PROCEDURE RemoveLow (s: T): Elem.T =
  VAR x := GetLow(s);
  BEGIN
    s.st := (s.st + 1) MOD NUMBER(s.elem^);
    DEC(s.sz);
    RETURN x;
  END RemoveLow;

PROCEDURE RemoveHigh (s: T): Elem.T =
  VAR x := GetHigh(s);
  BEGIN
    DEC(s.sz);
    RETURN x;
  END RemoveHigh;

PROCEDURE Cat (s, t: T): T =
  VAR both := Sub(s, 0);
  BEGIN
    FOR i := 0 TO t.sz - 1 DO AddHigh(both, Get(t, i)) END;
    RETURN both;
  END Cat;

PROCEDURE Sub (s: T; start: CARDINAL; length: CARDINAL := LAST(CARDINAL)): T =
  VAR count := MAX(0, MIN(length, s.sz - start)); part := Init(NEW(T), count);
  BEGIN
    FOR i := 0 TO count - 1 DO AddHigh(part, Get(s, start + i)) END;
    RETURN part;
  END Sub;

BEGIN
END Sequence.
