(* The value that a whole text spells, as "Lex" reads it. Blanks may stand on either side. *)
INTERFACE Scan;

IMPORT FloatMode, Lex;

PROCEDURE Bool (txt: TEXT): BOOLEAN RAISES {Lex.Error};
PROCEDURE Int (txt: TEXT; defaultBase: [2 .. 16] := 10): INTEGER RAISES {Lex.Error, FloatMode.Trap};
PROCEDURE Unsigned (txt: TEXT; defaultBase: [2 .. 16] := 16): INTEGER
  RAISES {Lex.Error, FloatMode.Trap};
PROCEDURE LongInt (txt: TEXT; defaultBase: [2 .. 16] := 10): LONGINT
  RAISES {Lex.Error, FloatMode.Trap};
PROCEDURE LongUnsigned (txt: TEXT; defaultBase: [2 .. 16] := 16): LONGINT
  RAISES {Lex.Error, FloatMode.Trap};
PROCEDURE Real (txt: TEXT): REAL RAISES {Lex.Error, FloatMode.Trap};
PROCEDURE LongReal (txt: TEXT): LONGREAL RAISES {Lex.Error, FloatMode.Trap};
PROCEDURE Extended (txt: TEXT): EXTENDED RAISES {Lex.Error, FloatMode.Trap};

END Scan.
