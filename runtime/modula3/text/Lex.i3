(* Reading values from a reader. Those that read a number or a truth value skip blanks first. *)
INTERFACE Lex;

IMPORT FloatMode, Rd;
FROM Thread IMPORT Alerted;

EXCEPTION Error;

CONST
  Blanks = SET OF CHAR{' ', '\t' .. '\r'};
  NonBlanks = SET OF CHAR{'!' .. '~'};

(* Both take the longest run of characters in "cs". *)
PROCEDURE Scan (rd: Rd.T; READONLY cs := NonBlanks): TEXT RAISES {Rd.Failure, Alerted};
PROCEDURE Skip (rd: Rd.T; READONLY cs := Blanks) RAISES {Rd.Failure, Alerted};

(* Takes exactly the characters of "t". *)
PROCEDURE Match (rd: Rd.T; t: TEXT) RAISES {Error, Rd.Failure, Alerted};

(* TRUE or FALSE, in letters of either case. *)
PROCEDURE Bool (rd: Rd.T): BOOLEAN RAISES {Error, Rd.Failure, Alerted};

(* A numeral may name its own base, as "16_ff" does. All its digits are taken, and those are the
   decimal ones unless the base is above ten. Then one that the base lacks raises "Error", and too
   large a value raises "Trap". *)
PROCEDURE Int (rd: Rd.T; defaultBase: [2 .. 16] := 10): INTEGER
  RAISES {Error, FloatMode.Trap, Rd.Failure, Alerted};
PROCEDURE Unsigned (rd: Rd.T; defaultBase: [2 .. 16] := 16): INTEGER
  RAISES {Error, FloatMode.Trap, Rd.Failure, Alerted};
PROCEDURE LongInt (rd: Rd.T; defaultBase: [2 .. 16] := 10): LONGINT
  RAISES {Error, FloatMode.Trap, Rd.Failure, Alerted};
PROCEDURE LongUnsigned (rd: Rd.T; defaultBase: [2 .. 16] := 16): LONGINT
  RAISES {Error, FloatMode.Trap, Rd.Failure, Alerted};

(* The nearest number to a numeral whose point and exponent may be left out, or else "Inf",
   "Infinity" or "NaN" in letters of either case. *)
PROCEDURE Real (rd: Rd.T): REAL RAISES {Error, FloatMode.Trap, Rd.Failure, Alerted};
PROCEDURE LongReal (rd: Rd.T): LONGREAL RAISES {Error, FloatMode.Trap, Rd.Failure, Alerted};
PROCEDURE Extended (rd: Rd.T): EXTENDED RAISES {Error, FloatMode.Trap, Rd.Failure, Alerted};

END Lex.
