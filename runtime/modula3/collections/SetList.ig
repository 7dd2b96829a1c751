(* Small sets as linked lists, where "ElemSet" is an instance of "Set". *)
GENERIC INTERFACE SetList(ElemSet);

TYPE
  T <: Public;
  Public = ElemSet.T OBJECT METHODS init (): T END;
  Iterator <: ElemSet.Iterator;

END SetList.
