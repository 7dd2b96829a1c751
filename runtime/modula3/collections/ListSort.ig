(* Sorting lists, where "ElemList" is "List(Elem)". *)
GENERIC INTERFACE ListSort(Elem, ElemList);

TYPE T = ElemList.T;

CONST Brand = "(ListSort " & Elem.Brand & ")";

(* Both give the elements in rising order, and equal ones in the order that they had. The second
   reuses the cells. *)
PROCEDURE Sort (l: T; c := Elem.Compare): T;
PROCEDURE SortD (l: T; c := Elem.Compare): T;

END ListSort.
