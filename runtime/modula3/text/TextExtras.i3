(* More operations on texts. A name that starts with "CI" ignores the case of ASCII letters. *)
INTERFACE TextExtras;

IMPORT ASCII;

TYPE T = TEXT;

(* The result has the sign of "t" less "u", in the order of a dictionary. *)
PROCEDURE Compare (t, u: T): INTEGER;
PROCEDURE CICompare (t, u: T): INTEGER;
PROCEDURE CIEqual (t, u: T): BOOLEAN;
PROCEDURE CIHash (t: T): INTEGER;

(* Each moves "index" forward to the next match, or else to the end of "t". It must not start beyond
   that end. *)
PROCEDURE FindChar (t: T; ch: CHAR; VAR index: CARDINAL): BOOLEAN;
PROCEDURE FindCharSet (t: T; READONLY charSet: ASCII.Set; VAR index: CARDINAL): BOOLEAN;
PROCEDURE FindSub (t, sub: T; VAR index: CARDINAL): BOOLEAN;

(* The characters from "fx" to just before "tx". *)
PROCEDURE Extract (t: T; fx, tx: CARDINAL): T;

(* The texts one after another. There must be at least one, and no NIL before the last. *)
PROCEDURE Join (t1, t2, t3, t4, t5: T := NIL): T;
PROCEDURE JoinN (READONLY texts: ARRAY OF TEXT): T;

(* Whether all of "t" fits "pattern". There "?" is any character, "*" is any run of them, and a
   backslash takes the special meaning from the character after it. *)
PROCEDURE PatternMatch (t, pattern: TEXT): BOOLEAN;

END TextExtras.
