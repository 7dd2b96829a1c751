(* There is one thread. These are the names that other interfaces' signatures need. *)
INTERFACE Thread;

TYPE Mutex = MUTEX;

(* Nothing in this library raises it. *)
EXCEPTION Alerted;

END Thread.
