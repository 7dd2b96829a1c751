(* Each mistake with a name is reported once, and nothing follows from it. *)
MODULE Names EXPORTS Main;

IMPORT Fmt;
FROM Text IMPORT Reverse;

TYPE
  Pair = RECORD a, b: INTEGER; a: CHAR END;
  Colour = {Red, Green};

VAR
  pair: Pair;
  unknown: Missing;
  pair: INTEGER;
  MAX: INTEGER;

PROCEDURE Work () = BEGIN END Play;

BEGIN
  unknown := unknown.field[3] + Reverse("abc");
  pair.c := 1;
  EVAL Colour.Blue;
  EVAL Fmt;
  VAR x: pair; BEGIN x := 1 END;
  RAISE Colour;
END Names.
