(* What "Word" is to INTEGER, for LONGINT. *)
INTERFACE Long;

TYPE
  T = LONGINT;
  Distance = [0 .. Size - 1];

CONST
  Size = BITSIZE(T);
  Brand = "Long";

PROCEDURE Plus (x, y: T): T;
PROCEDURE Minus (x, y: T): T;
PROCEDURE Times (x, y: T): T;
PROCEDURE Divide (x, y: T): T;
PROCEDURE Mod (x, y: T): T;

PROCEDURE LT (x, y: T): BOOLEAN;
PROCEDURE LE (x, y: T): BOOLEAN;
PROCEDURE GT (x, y: T): BOOLEAN;
PROCEDURE GE (x, y: T): BOOLEAN;

PROCEDURE And (x, y: T): T;
PROCEDURE Or (x, y: T): T;
PROCEDURE Xor (x, y: T): T;
PROCEDURE Not (x: T): T;

PROCEDURE Shift (x: T; n: INTEGER): T;
PROCEDURE LeftShift (x: T; n: Distance): T;
PROCEDURE RightShift (x: T; n: Distance): T;
PROCEDURE Rotate (x: T; n: INTEGER): T;
PROCEDURE LeftRotate (x: T; n: Distance): T;
PROCEDURE RightRotate (x: T; n: Distance): T;

PROCEDURE Extract (x: T; i, n: CARDINAL): T;
PROCEDURE Insert (x, y: T; i, n: CARDINAL): T;

END Long.
