(* Nothing imports this, so its module is no part of the program. *)
INTERFACE Volume;
END Volume.
