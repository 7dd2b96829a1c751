(* Maps from keys to values. "get", "put" and "delete" say whether the key was there. *)
GENERIC INTERFACE Table(Key, Value);

TYPE
  T = OBJECT
      METHODS
        get (READONLY k: Key.T; VAR v: Value.T): BOOLEAN;
        put (READONLY k: Key.T; READONLY v: Value.T): BOOLEAN;
        delete (READONLY k: Key.T; VAR v: Value.T): BOOLEAN;
        size (): CARDINAL;
        iterate (): Iterator;
      END;

  (* Gives each entry once, in no particular order. "init" starts again. *)
  Iterator = OBJECT METHODS init (): Iterator; next (VAR k: Key.T; VAR v: Value.T): BOOLEAN END;

  (* A hash table, by "Key.Equal" and "Key.Hash" unless a subtype says otherwise. *)
  Default <: Public;
  Public = T OBJECT
           METHODS
             init (sizeHint: CARDINAL := 0): Default;
             keyEqual (READONLY k1, k2: Key.T): BOOLEAN;
             keyHash (READONLY k: Key.T): INTEGER;
           END;

CONST
  Brand = "(Table " & Key.Brand & " " & Value.Brand & ")";
  DefaultBrand = "(Default " & Brand & ")";

END Table.
