(* The library's Sequence takes its element alone, as well as the three interfaces of libm3's. *)
MODULE Flags = Sequence(Boolean) END Flags.
