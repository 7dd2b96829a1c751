(* Values as texts. *)
INTERFACE Fmt;

TYPE
  Base = [2 .. 16];
  Align = {Left, Right};
  (* "Sci" has an exponent and a fixed width, and "Fix" has neither. Both show "prec" digits after
     the point. "Auto" shows at most "prec + 1" digits in all, with an exponent only if that is 6
     or more in size. A "literal" is valid Modula-3.

     What is rounded is the shortest numeral that identifies the number, and a tie goes to the even
     digit. So with two digits after the point, 1.205 is "1.20" and 1.215 is "1.22". *)
  Style = {Sci, Fix, Auto};

PROCEDURE Bool (b: BOOLEAN): TEXT;
PROCEDURE Char (c: CHAR): TEXT;
PROCEDURE Int (n: INTEGER; base: Base := 10): TEXT;
PROCEDURE Unsigned (n: INTEGER; base: Base := 16): TEXT;
PROCEDURE LongInt (n: LONGINT; base: Base := 10): TEXT;
PROCEDURE LongUnsigned (n: LONGINT; base: Base := 16): TEXT;
PROCEDURE Real (x: REAL; style := Style.Auto; prec: CARDINAL := 8; literal := FALSE): TEXT;
PROCEDURE LongReal (x: LONGREAL; style := Style.Auto; prec: CARDINAL := 16; literal := FALSE): TEXT;
PROCEDURE Extended (x: EXTENDED; style := Style.Auto; prec: CARDINAL := 16; literal := FALSE): TEXT;

(* Lengthens "text" to at least "length" characters. *)
PROCEDURE Pad (text: TEXT; length: CARDINAL; padChar := ' '; align := Align.Right): TEXT;

(* Puts the next text in the place of each "%s". "%5s" pads it on the left, "%-5s" on the right,
   and "%05s" with zeros. There must be as many texts as places. *)
PROCEDURE F (fmt: TEXT; t1, t2, t3, t4, t5: TEXT := NIL): TEXT;
PROCEDURE FN (fmt: TEXT; READONLY texts: ARRAY OF TEXT): TEXT;

END Fmt.
