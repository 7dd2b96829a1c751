(* Numbers to and from arrays of characters. *)
INTERFACE Convert;

TYPE
  Buffer = ARRAY OF CHAR;
  Base = [2 .. 16];
  (* "Flo" has no exponent and "Sci" has one, whose letter is E, D or X as the type demands. Both show
     "precision" digits after the point, and their "Alt" forms drop the zeros at the end of those.
     "Mix" is "AltFlo" without a final point, unless "AltSci" is shorter. *)
  Style = {Flo, AltFlo, Sci, AltSci, Mix};

(* The buffer is too short for the result, or does not start with a floating-point number. *)
EXCEPTION Failed;

(* Each writes at the start of "buf" and says how much. A "prefix" is the base, as in "16_ff". *)
PROCEDURE FromInt (VAR buf: Buffer; value: INTEGER; base: Base := 10; prefix := FALSE): INTEGER
  RAISES {Failed};
PROCEDURE FromUnsigned (VAR buf: Buffer; value: INTEGER; base: Base := 10; prefix := FALSE): INTEGER
  RAISES {Failed};
PROCEDURE FromLongInt (VAR buf: Buffer; value: LONGINT; base: Base := 10; prefix := FALSE): INTEGER
  RAISES {Failed};
PROCEDURE FromLongUnsigned (VAR buf: Buffer; value: LONGINT; base: Base := 10; prefix := FALSE):
  INTEGER RAISES {Failed};
PROCEDURE FromFloat (VAR buf: Buffer; value: REAL; precision := 6; style := Style.Mix): INTEGER
  RAISES {Failed};
PROCEDURE FromLongFloat (VAR buf: Buffer; value: LONGREAL; precision := 6; style := Style.Mix):
  INTEGER RAISES {Failed};
PROCEDURE FromExtended (VAR buf: Buffer; value: EXTENDED; precision := 6; style := Style.Mix):
  INTEGER RAISES {Failed};

(* Each reads the longest start of "buf" that is a number of its type, and sets "used" to its
   length. An integer may name its own base. Where there is none, the result and "used" are zero. *)
PROCEDURE ToInt (READONLY buf: Buffer; VAR used: INTEGER; base: Base := 10): INTEGER;
PROCEDURE ToUnsigned (READONLY buf: Buffer; VAR used: INTEGER; base: Base := 10): INTEGER;
PROCEDURE ToLongInt (READONLY buf: Buffer; VAR used: INTEGER; base: Base := 10): LONGINT;
PROCEDURE ToLongUnsigned (READONLY buf: Buffer; VAR used: INTEGER; base: Base := 10): LONGINT;
PROCEDURE ToFloat (READONLY buf: Buffer; VAR used: INTEGER): REAL RAISES {Failed};
PROCEDURE ToLongFloat (READONLY buf: Buffer; VAR used: INTEGER): LONGREAL RAISES {Failed};
PROCEDURE ToExtended (READONLY buf: Buffer; VAR used: INTEGER): EXTENDED RAISES {Failed};

END Convert.
