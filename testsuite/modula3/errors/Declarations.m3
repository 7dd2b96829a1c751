(* Declarations that mean nothing. *)
MODULE Declarations EXPORTS Main;

CONST
  Itself = Itself + 1;
  Varying = count;
  Small: [0 .. 9] = 10;

TYPE
  Endless = RECORD inside: Endless END;
  Mixed = [1 .. 'z'];
  Vast = ARRAY INTEGER OF CHAR;
  Everything = SET OF CARDINAL;
  First = BRANDED "brand" REF CHAR;
  Second = BRANDED "brand" REF CHAR;
  Opaque <: ROOT;
  Shape = OBJECT METHODS area (): REAL := Name END;
  Round = Shape OBJECT OVERRIDES radius := Name END;
  Choosy = OBJECT METHODS name (): TEXT := Name END;

REVEAL Opaque = BRANDED REF INTEGER;

VAR
  count: INTEGER;
  open: ARRAY OF CHAR;
  empty: [1 .. 0];

PROCEDURE Name (shape: Shape): TEXT = BEGIN RETURN "shape" END Name;
PROCEDURE Bodiless ();

BEGIN
END Declarations.
