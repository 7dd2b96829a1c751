(* Arrays that grow and shrink at both ends, numbered from zero. *)
GENERIC INTERFACE Sequence(Elem);

TYPE
  T <: Public;
  Public = OBJECT
           METHODS
             init (sizeHint: CARDINAL := 5): T;
             fromArray (READONLY a: ARRAY OF Elem.T): T;
             size (): CARDINAL;
             get (i: CARDINAL): Elem.T;
             put (i: CARDINAL; READONLY x: Elem.T);
             getlo (): Elem.T;
             gethi (): Elem.T;
             addlo (READONLY x: Elem.T);
             addhi (READONLY x: Elem.T);
             remlo (): Elem.T;
             remhi (): Elem.T;
           END;

CONST Brand = "(Sequence " & Elem.Brand & ")";

PROCEDURE Cat (s, t: T): T;

(* As many of the "length" elements from "start" as there are. *)
PROCEDURE Sub (s: T; start: CARDINAL; length: CARDINAL := LAST(CARDINAL)): T;

END Sequence.
