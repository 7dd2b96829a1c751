(* Tables whose keys are in order, where "Tbl" is a "Table" with the keys "Key". *)
GENERIC INTERFACE SortedTable(Key, Tbl);

TYPE
  T = Tbl.T OBJECT METHODS iterateOrdered (up := TRUE): Iterator END;

  (* After "seek", the next entry is the first, in the iterator's own direction, that is not before
     "key". *)
  Iterator = Tbl.Iterator OBJECT METHODS seek (READONLY key: Key.T) END;

  (* A balanced tree, ordered by "Key.Compare" unless a subtype overrides "keyCompare". *)
  Default <: T OBJECT METHODS init (): Default; keyCompare (READONLY k1, k2: Key.T): [-1 .. 1] END;

CONST
  Brand = "(Sorted " & Tbl.Brand & ")";
  DefaultBrand = "(Default " & Brand & ")";

END SortedTable.
