(* The input and output of Böszörményi and Weich's "Programming in Modula-3". A stream that is NIL
   is the standard one. *)
INTERFACE SIO;

IMPORT Fmt, IO, Rd, Wr;

(* The input has ended, or does not spell what was asked for. *)
EXCEPTION Error;

TYPE
  Base = Fmt.Base;
  Reader = Rd.T;
  Writer = Wr.T;
  Unsigned = INTEGER;

CONST
  PutChar = IO.PutChar;
  PutReal = IO.PutReal;
  EOF = IO.EOF;

PROCEDURE PutText (t: TEXT; wr: Writer := NIL);
PROCEDURE PutWord (t: TEXT; wr: Writer := NIL);
PROCEDURE PutLine (t: TEXT; wr: Writer := NIL);
PROCEDURE PutBool (b: BOOLEAN; wr: Writer := NIL);
PROCEDURE PutInt (i: INTEGER; base: Base := 10; wr: Writer := NIL);
PROCEDURE PutUnsigned (w: Unsigned; base: Base := 16; wr: Writer := NIL);
PROCEDURE PutLongReal (lr: LONGREAL; wr: Writer := NIL);
PROCEDURE PutExtended (e: EXTENDED; wr: Writer := NIL);
PROCEDURE Nl (wr: Writer := NIL);
PROCEDURE Flush (wr: Writer := NIL);

PROCEDURE GetChar (rd: Reader := NIL): CHAR RAISES {Error};

(* The next character, which is left to be read. *)
PROCEDURE LookAhead (rd: Reader := NIL): CHAR RAISES {Error};
PROCEDURE Available (rd: Reader := NIL): BOOLEAN;
PROCEDURE GetText (rd: Reader := NIL; len: CARDINAL): TEXT;

(* The characters up to the next blank, which is taken too. *)
PROCEDURE GetWord (rd: Reader := NIL): TEXT RAISES {Error};
PROCEDURE GetLine (rd: Reader := NIL): TEXT RAISES {Error};
PROCEDURE GetBool (rd: Reader := NIL): BOOLEAN RAISES {Error};
PROCEDURE GetInt (rd: Reader := NIL): INTEGER RAISES {Error};
PROCEDURE GetUnsigned (rd: Reader := NIL; base: Base := 16): Unsigned RAISES {Error};
PROCEDURE GetReal (rd: Reader := NIL): REAL RAISES {Error};
PROCEDURE GetLongReal (rd: Reader := NIL): LONGREAL RAISES {Error};
PROCEDURE GetExtended (rd: Reader := NIL): EXTENDED RAISES {Error};

END SIO.
