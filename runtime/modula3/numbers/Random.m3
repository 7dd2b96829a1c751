(* The generator is SplitMix64, from Steele, Lea and Flood, "Fast Splittable Pseudorandom Number
   Generators". *)
MODULE Random;

IMPORT Word;

REVEAL
  Default = T OBJECT METHODS init (fixed := FALSE): Default END BRANDED OBJECT
              state: Word.T := 0;
            OVERRIDES
              init := Init;
              integer := Integer;
              real := Real;
              longreal := LongReal;
              extended := Extended;
              boolean := Boolean;
            END;

VAR unfixed := 0;

PROCEDURE Init (self: Default; fixed: BOOLEAN): Default =
  BEGIN
    IF fixed THEN self.state := 0 ELSE INC(unfixed); self.state := unfixed END;
    RETURN self;
  END Init;

PROCEDURE Next (self: Default): Word.T =
  VAR bits := self.state + 16_9E3779B97F4A7C15;
  BEGIN
    self.state := bits;
    bits := Word.Xor(bits, Word.RightShift(bits, 30)) * 16_BF58476D1CE4E5B9;
    bits := Word.Xor(bits, Word.RightShift(bits, 27)) * 16_94D049BB133111EB;
    RETURN Word.Xor(bits, Word.RightShift(bits, 31));
  END Next;

PROCEDURE Integer (self: Default; min, max: INTEGER): INTEGER =
  VAR count := max - min + 1; bits := Next(self);
  BEGIN
    <* ASSERT min <= max *>
    IF count = 0 THEN RETURN bits END;
    (* The lowest few words would make some results likelier than others. *)
    WHILE Word.LT(bits, Word.Mod(-count, count)) DO bits := Next(self) END;
    RETURN min + Word.Mod(bits, count);
  END Integer;

PROCEDURE Real (self: Default; min, max: REAL): REAL =
  VAR x: REAL;
  BEGIN
    REPEAT
      x := FLOAT(LongReal(self, FLOAT(min, LONGREAL), FLOAT(max, LONGREAL)), REAL);
    UNTIL x # max OR min = max;
    RETURN x;
  END Real;

PROCEDURE LongReal (self: Default; min, max: LONGREAL): LONGREAL =
  CONST Bits = 53; Scale = FLOAT(Word.LeftShift(1, Bits), LONGREAL);
  VAR x: LONGREAL;
  BEGIN
    REPEAT
      x := FLOAT(Word.RightShift(Next(self), Word.Size - Bits), LONGREAL) / Scale;
      x := min + (max - min) * x;
    UNTIL x # max OR min = max;
    RETURN x;
  END LongReal;

PROCEDURE Extended (self: Default; min, max: EXTENDED): EXTENDED =
  BEGIN
    RETURN FLOAT(LongReal(self, FLOAT(min, LONGREAL), FLOAT(max, LONGREAL)), EXTENDED);
  END Extended;

PROCEDURE Boolean (self: Default): BOOLEAN =
  BEGIN
    RETURN Next(self) < 0;
  END Boolean;

BEGIN
END Random.
