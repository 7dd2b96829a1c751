(* Writers that make texts. *)
INTERFACE TextWr;

IMPORT Wr;

TYPE
  T <: Public;
  Public = Wr.T OBJECT METHODS init (): T END;

PROCEDURE New (): T;

(* What has been written since the last call. *)
PROCEDURE ToText (wr: T): TEXT;

END TextWr.
