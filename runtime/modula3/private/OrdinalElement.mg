(* The body of an interface that makes an ordinal type "T" the argument of a generic. *)
GENERIC MODULE OrdinalElement();

PROCEDURE Equal (a, b: T): BOOLEAN =
  BEGIN
    RETURN a = b;
  END Equal;

PROCEDURE Compare (a, b: T): [-1 .. 1] =
  BEGIN
    RETURN ORD(a > b) - ORD(a < b);
  END Compare;

PROCEDURE Hash (a: T): INTEGER =
  BEGIN
    RETURN ORD(a);
  END Hash;

BEGIN
END OrdinalElement.
