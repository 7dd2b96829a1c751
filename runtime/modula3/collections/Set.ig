(* Sets of values, which "Elem.Equal" tells apart. "SetDef" and "SetList" implement them. *)
GENERIC INTERFACE Set(Elem);

TYPE
  T <: Public;
  Public = OBJECT
           METHODS
             (* A subtype supplies these seven. "insert" and "delete" say whether "e" was there, and
                "fromArray" replaces all that the set held. *)
             fromArray (READONLY a: ARRAY OF Elem.T): T;
             copy (): T;
             member (e: Elem.T): BOOLEAN;
             insert (e: Elem.T): BOOLEAN;
             delete (e: Elem.T): BOOLEAN;
             size (): CARDINAL;
             iterate (): Iterator;

             isEmpty (): BOOLEAN;
             subset (s2: T): BOOLEAN;
             equal (s2: T): BOOLEAN;
             (* Whether the two have a member in common. *)
             intersect (s2: T): BOOLEAN;

             (* Each makes a new set, or if its name ends in "D" changes this one. *)
             union (s2: T): T;
             intersection (s2: T): T;
             diff (s2: T): T;
             unionD (s2: T): T;
             intersectionD (s2: T): T;
             diffD (s2: T): T;
           END;

  (* Gives each member once, in no particular order. *)
  Iterator = OBJECT METHODS next (VAR e: Elem.T): BOOLEAN END;

CONST Brand = "(Set " & Elem.Brand & ")";

PROCEDURE Equal (s1, s2: T): BOOLEAN;

END Set.
