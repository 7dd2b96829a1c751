(* The floating-point number that is nearest to a decimal numeral, however long. A tie goes to the
   even one. *)
INTERFACE Decimal;

IMPORT TextRep;

(* Ten to the "exponent", times the fraction whose "digits" follow the point. The first is not '0'. *)
TYPE T = RECORD digits: TextRep.Buffer; exponent := 0 END;

PROCEDURE ToReal (READONLY d: T): REAL;
PROCEDURE ToLongReal (READONLY d: T): LONGREAL;

END Decimal.
