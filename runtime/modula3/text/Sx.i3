(* Symbolic expressions, as in Lisp.

   A list in parentheses is a RefList.T. A Modula-3 text or character literal is a TEXT or a
   REF CHAR. An integer literal is a REF INTEGER, and any other numeral is a REF REAL, or a
   REF LONGREAL or REF EXTENDED if its exponent has the letter d or x. A number may have a sign.

   An Atom.T is an identifier, which may start with an underscore, or anything between two bars, or
   a run of these signs:  ! # $ % & * + - . / : < = > ? @ [ ] ^ _ { } ~

   Blanks separate them, and so does a comment, which runs from a semicolon to the line's end. *)
INTERFACE Sx;

IMPORT Atom, Rd, RefList, Wr;
FROM Thread IMPORT Alerted;

TYPE T = REFANY;

EXCEPTION
  ReadError(TEXT);
  PrintError(TEXT);

(* The atoms TRUE and FALSE. *)
VAR True, False: Atom.T;

PROCEDURE FromBool (b: BOOLEAN): Atom.T;
PROCEDURE FromChar (c: CHAR): REF CHAR;
PROCEDURE FromInt (i: INTEGER): REF INTEGER;
PROCEDURE FromReal (r: REAL): REF REAL;
PROCEDURE FromLongReal (r: LONGREAL): REF LONGREAL;
PROCEDURE FromExtended (r: EXTENDED): REF EXTENDED;

(* The next expression. An end in the middle of one is a "ReadError". *)
PROCEDURE Read (rd: Rd.T; syntax: Syntax := NIL): T RAISES {ReadError, Rd.EndOfFile, Alerted};

(* The expressions up to "delim", which is taken too. *)
PROCEDURE ReadDelimitedList (rd: Rd.T; delim: CHAR; syntax: Syntax := NIL): RefList.T
  RAISES {ReadError, Alerted};

(* Writes what "Read" would read back. Three dots stand for a list inside "maxDepth" others, and for
   what follows a list's first "maxLength" elements. *)
PROCEDURE Print (wr: Wr.T; sx: T; maxDepth, maxLength: CARDINAL := LAST(CARDINAL))
  RAISES {PrintError, Wr.Failure, Alerted};

TYPE
  (* The read macro of each character. NIL has none. *)
  Syntax <: REFANY;

  (* It is called when an expression would start with its character, which has been taken. All the
     elements of its result are inserted, so outside a list it may give at most one. *)
  ReadMacro = OBJECT METHODS read (rd: Rd.T; s: Syntax): RefList.T RAISES {ReadError, Alerted} END;

PROCEDURE CopySyntax (s: Syntax := NIL): Syntax;

(* "ch" must be neither a blank nor a semicolon. NIL removes its macro. *)
PROCEDURE SetReadMacro (s: Syntax; ch: CHAR; m: ReadMacro);

END Sx.
