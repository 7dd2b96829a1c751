(* Simple input and output. A stream that is NIL is the standard one. *)
INTERFACE IO;

IMPORT Rd, Wr;

(* The input has ended, or does not spell what was asked for. *)
EXCEPTION Error;

PROCEDURE Put (txt: TEXT; wr: Wr.T := NIL);
PROCEDURE PutChar (ch: CHAR; wr: Wr.T := NIL);
PROCEDURE PutWideChar (ch: WIDECHAR; wr: Wr.T := NIL);
PROCEDURE PutInt (n: INTEGER; wr: Wr.T := NIL);
PROCEDURE PutLongInt (n: LONGINT; wr: Wr.T := NIL);
PROCEDURE PutReal (r: REAL; wr: Wr.T := NIL);

PROCEDURE EOF (rd: Rd.T := NIL): BOOLEAN;
PROCEDURE GetLine (rd: Rd.T := NIL): TEXT RAISES {Error};
PROCEDURE GetChar (rd: Rd.T := NIL): CHAR RAISES {Error};
PROCEDURE GetInt (rd: Rd.T := NIL): INTEGER RAISES {Error};
PROCEDURE GetLongInt (rd: Rd.T := NIL): LONGINT RAISES {Error};
PROCEDURE GetReal (rd: Rd.T := NIL): REAL RAISES {Error};

(* Both give NIL if the file cannot be opened. The second makes it, or empties it. *)
PROCEDURE OpenRead (f: TEXT): Rd.T;
PROCEDURE OpenWrite (f: TEXT): Wr.T;

END IO.
