(* The services of the machine. The compiler knows each of them by its name. *)
INTERFACE Host;

CONST
  Output = 1;
  Errors = 2;

PROCEDURE put_byte (stream, byte: INTEGER);
PROCEDURE put_int (stream, number: INTEGER);
PROCEDURE flush (stream: INTEGER);
PROCEDURE get_byte (): INTEGER;
PROCEDURE exit (status: INTEGER);
PROCEDURE argument_count (): INTEGER;
PROCEDURE argument_byte (argument, position: INTEGER): INTEGER;

(* The name of the type that has a type code. *)
PROCEDURE type_name (code: INTEGER): TEXT;

(* A positive "x" is "decimal_digits" times ten to the "decimal_exponent", when rounded to "count"
   digits. A count of 0 asks for the fewest that identify a LONGREAL, and -1 a REAL. *)
PROCEDURE decimal_digits (x: LONGREAL; count: INTEGER): INTEGER;
PROCEDURE decimal_exponent (x: LONGREAL; count: INTEGER): INTEGER;
PROCEDURE from_decimal (digits, exponent: INTEGER): LONGREAL;

PROCEDURE sqrt (x: LONGREAL): LONGREAL;
PROCEDURE sin (x: LONGREAL): LONGREAL;
PROCEDURE cos (x: LONGREAL): LONGREAL;
PROCEDURE tan (x: LONGREAL): LONGREAL;
PROCEDURE asin (x: LONGREAL): LONGREAL;
PROCEDURE acos (x: LONGREAL): LONGREAL;
PROCEDURE atan (x: LONGREAL): LONGREAL;
PROCEDURE atan2 (y, x: LONGREAL): LONGREAL;
PROCEDURE exp (x: LONGREAL): LONGREAL;
PROCEDURE log (x: LONGREAL): LONGREAL;
PROCEDURE log10 (x: LONGREAL): LONGREAL;
PROCEDURE pow (x, y: LONGREAL): LONGREAL;
PROCEDURE fmod (x, y: LONGREAL): LONGREAL;
PROCEDURE floor (x: LONGREAL): LONGREAL;
PROCEDURE ceil (x: LONGREAL): LONGREAL;
PROCEDURE rint (x: LONGREAL): LONGREAL;

END Host.
