(* There are no files, so nothing in this library raises "E". Signatures may still name it. *)
INTERFACE OSError;

IMPORT AtomList;

TYPE Code = AtomList.T;

EXCEPTION E(Code);

END OSError.
