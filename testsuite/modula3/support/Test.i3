(* Checks for test programs. Everything is written to the standard error stream, in the words that
   the tests of the cm3 compiler expect. *)
INTERFACE Test;

VAR errors, warnings := 0;

(* Each writes one line. *)
PROCEDURE msg (t: TEXT);
PROCEDURE msgB (b: BOOLEAN);
PROCEDURE msgI (i: INTEGER);
PROCEDURE msgC (c: CHAR);
PROCEDURE msgR (r: REAL);
PROCEDURE Out (a, b, c, d, e: TEXT := NIL);

(* Each reports an error unless its condition holds, or its two values are equal. *)
PROCEDURE check (b: BOOLEAN);
PROCEDURE checkM (b: BOOLEAN; msg: TEXT);
PROCEDURE checkB (b, shouldBe: BOOLEAN);
PROCEDURE checkI (i, shouldBe: INTEGER);
PROCEDURE checkC (c, shouldBe: CHAR);
PROCEDURE checkR (r, shouldBe: REAL);
PROCEDURE checkL (r, shouldBe: LONGREAL);
PROCEDURE checkX (r, shouldBe: EXTENDED);
PROCEDURE checkT (t, shouldBe: TEXT);

PROCEDURE Err (a, b, c, d: TEXT := NIL);
PROCEDURE warn (b: BOOLEAN);

(* Writes the totals, and ends the program with status 1 if there was an error. *)
PROCEDURE done ();

END Test.
