(* Immutable strings of characters, numbered from zero. *)
INTERFACE Text;

TYPE T = TEXT;

CONST Brand = "Text";

PROCEDURE Length (t: T): CARDINAL;
PROCEDURE Empty (t: T): BOOLEAN;
PROCEDURE Equal (t, u: T): BOOLEAN;

(* The sign of "t1" less "t2", in the order of a dictionary. *)
PROCEDURE Compare (t1, t2: T): [-1 .. 1];
PROCEDURE Hash (t: T): INTEGER;
PROCEDURE Cat (t, u: T): T;

(* As many of the "length" characters from "start" as there are. *)
PROCEDURE Sub (t: T; start: CARDINAL; length: CARDINAL := LAST(CARDINAL)): T;
PROCEDURE GetChar (t: T; i: CARDINAL): CHAR;

(* Copies characters from "start" until either "t" or "a" ends. *)
PROCEDURE SetChars (VAR a: ARRAY OF CHAR; t: T; start: CARDINAL := 0);
PROCEDURE FromChar (ch: CHAR): T;
PROCEDURE FromChars (READONLY a: ARRAY OF CHAR): T;

(* The first place of "c" from "start" on, or the last up to "start". It is -1 if there is none. *)
PROCEDURE FindChar (t: T; c: CHAR; start := 0): INTEGER;
PROCEDURE FindCharR (t: T; c: CHAR; start := LAST(INTEGER)): INTEGER;

(* A text holds only the wide characters that are also of the type CHAR. Giving it any other is a
   checked error. *)
PROCEDURE HasWideChars (t: T): BOOLEAN;
PROCEDURE GetWideChar (t: T; i: CARDINAL): WIDECHAR;
PROCEDURE SetWideChars (VAR a: ARRAY OF WIDECHAR; t: T; start: CARDINAL := 0);
PROCEDURE FromWideChar (ch: WIDECHAR): T;
PROCEDURE FromWideChars (READONLY a: ARRAY OF WIDECHAR): T;

END Text.
