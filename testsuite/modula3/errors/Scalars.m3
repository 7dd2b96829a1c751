(* What a safe module may not do, and the limits of the packed, long, wide and untraced types. *)
MODULE Scalars EXPORTS Main;

TYPE
  Tight = BITS 7 FOR [0 .. 128];
  Open = BITS 64 FOR ARRAY OF CHAR;

VAR
  n: INTEGER; long: LONGINT; wide: WIDECHAR; any: REFANY; at: ADDRESS; raw: UNTRACED REF CHAR;
  plain: ARRAY [0 .. 1] OF BOOLEAN;
  packed: ARRAY [0 .. 1] OF BITS 1 FOR BOOLEAN;

PROCEDURE Set (VAR ch: CHAR) = BEGIN END Set;

BEGIN
  n := LOOPHOLE(long, INTEGER);
  at := ADR(n);
  at := at + 1;
  DISPOSE(raw);
  raw := at;
  any := raw;
  n := long;
  long := long + n;
  Set(wide);
  plain := packed;
  EVAL 1.0X999;
END Scalars.
