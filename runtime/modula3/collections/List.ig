(* Linked lists. A procedure whose name ends in "D" reuses the cells of its first argument. *)
GENERIC INTERFACE List(Elem);

TYPE T = OBJECT head: Elem.T; tail: T END;

CONST Brand = "(List " & Elem.Brand & ")";

PROCEDURE Cons (READONLY head: Elem.T; tail: T): T;
PROCEDURE List1 (READONLY e1: Elem.T): T;
PROCEDURE List2 (READONLY e1, e2: Elem.T): T;
PROCEDURE List3 (READONLY e1, e2, e3: Elem.T): T;
PROCEDURE FromArray (READONLY e: ARRAY OF Elem.T): T;
PROCEDURE Length (l: T): CARDINAL;
PROCEDURE Nth (l: T; n: CARDINAL): Elem.T;
PROCEDURE Member (l: T; READONLY e: Elem.T): BOOLEAN;
PROCEDURE Append (l1, l2: T): T;
PROCEDURE AppendD (l1, l2: T): T;
PROCEDURE Reverse (l: T): T;
PROCEDURE ReverseD (l: T): T;

END List.
