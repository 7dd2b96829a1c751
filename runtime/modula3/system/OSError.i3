(* A file could not be opened. The code holds its path, and then the reason. *)
INTERFACE OSError;

IMPORT AtomList;

TYPE Code = AtomList.T;

EXCEPTION E(Code);

END OSError.
