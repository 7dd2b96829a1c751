(* Sets as hash tables, where "ElemSet" is an instance of "Set" whose elements have a "Hash". *)
GENERIC INTERFACE SetDef(ElemSet);

TYPE
  T <: Public;
  Public = ElemSet.T OBJECT METHODS init (sizeHint: CARDINAL := 0): T END;
  Iterator <: ElemSet.Iterator;

END SetDef.
