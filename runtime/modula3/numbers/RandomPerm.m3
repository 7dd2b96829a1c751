MODULE RandomPerm;

IMPORT Random;

REVEAL
  LowQuality = T OBJECT METHODS init (n: CARDINAL; r: Random.T): LowQuality END BRANDED OBJECT
                 count, given, current, stride: CARDINAL;
               OVERRIDES
                 init := InitLow;
                 size := SizeLow;
                 index := IndexLow;
                 next := NextLow;
                 copy := CopyLow;
               END;

(* A stride that shares no factor with "n" visits every number, and then is back at its start. *)
PROCEDURE InitLow (p: LowQuality; n: CARDINAL; r: Random.T): LowQuality =
  BEGIN
    p.count := n;
    p.given := 0;
    IF n > 0 THEN
      p.current := r.integer(0, n - 1);
      REPEAT p.stride := r.integer(1, n) UNTIL GreatestCommonDivisor(p.stride, n) = 1;
    END;
    RETURN p;
  END InitLow;

PROCEDURE GreatestCommonDivisor (a, b: CARDINAL): CARDINAL =
  BEGIN
    IF b = 0 THEN RETURN a ELSE RETURN GreatestCommonDivisor(b, a MOD b) END;
  END GreatestCommonDivisor;

PROCEDURE SizeLow (p: LowQuality): CARDINAL = BEGIN RETURN p.count END SizeLow;
PROCEDURE IndexLow (p: LowQuality): CARDINAL = BEGIN RETURN p.given END IndexLow;

PROCEDURE NextLow (p: LowQuality): CARDINAL RAISES {Exhausted} =
  BEGIN
    IF p.given = p.count THEN p.given := 0; RAISE Exhausted END;
    INC(p.given);
    p.current := (p.current - p.stride) MOD p.count;
    RETURN p.current;
  END NextLow;

PROCEDURE CopyLow (p: LowQuality): T =
  BEGIN
    RETURN NEW(LowQuality, count := p.count, given := p.given, current := p.current,
               stride := p.stride);
  END CopyLow;

REVEAL
  HighQuality = T OBJECT METHODS init (n: CARDINAL; r: Random.T): HighQuality END BRANDED OBJECT
                  order: REF ARRAY OF CARDINAL;
                  given: CARDINAL;
                OVERRIDES
                  init := InitHigh;
                  size := SizeHigh;
                  index := IndexHigh;
                  next := NextHigh;
                  copy := CopyHigh;
                END;

PROCEDURE InitHigh (p: HighQuality; n: CARDINAL; r: Random.T): HighQuality =
  BEGIN
    p.order := NEW(REF ARRAY OF CARDINAL, n);
    p.given := 0;
    Fill(p.order^, r);
    RETURN p;
  END InitHigh;

PROCEDURE SizeHigh (p: HighQuality): CARDINAL = BEGIN RETURN NUMBER(p.order^) END SizeHigh;
PROCEDURE IndexHigh (p: HighQuality): CARDINAL = BEGIN RETURN p.given END IndexHigh;

PROCEDURE NextHigh (p: HighQuality): CARDINAL RAISES {Exhausted} =
  BEGIN
    IF p.given = NUMBER(p.order^) THEN p.given := 0; RAISE Exhausted END;
    INC(p.given);
    RETURN p.order[p.given - 1];
  END NextHigh;

(* An order never changes once it is made, so copies share it. *)
PROCEDURE CopyHigh (p: HighQuality): T =
  BEGIN
    RETURN NEW(HighQuality, order := p.order, given := p.given);
  END CopyHigh;

(* Each number in turn goes to a random place, whose old number moves to the end. *)
PROCEDURE Fill (VAR perm: ARRAY OF CARDINAL; r: Random.T) =
  BEGIN
    FOR i := 0 TO LAST(perm) DO
      WITH place = r.integer(0, i) DO perm[i] := perm[place]; perm[place] := i END;
    END;
  END Fill;

BEGIN
END RandomPerm.
