(* Readers of texts. *)
INTERFACE TextRd;

IMPORT Rd;

TYPE
  T <: Public;
  Public = Rd.T OBJECT METHODS init (t: TEXT): T END;

PROCEDURE New (t: TEXT): T;

END TextRd.
