GENERIC INTERFACE ArraySort(Elem);

(* Puts "a" in rising order. Equal elements may change places. *)
PROCEDURE Sort (VAR a: ARRAY OF Elem.T; cmp := Elem.Compare);

END ArraySort.
