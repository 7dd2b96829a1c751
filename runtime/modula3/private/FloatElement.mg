(* The body of an interface that makes a floating-point type "T" the argument of a generic. *)
GENERIC MODULE FloatElement();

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
    RETURN TRUNC(a * FLOAT(1024, T));
  END Hash;

BEGIN
END FloatElement.
