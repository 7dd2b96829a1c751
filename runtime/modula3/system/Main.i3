(* The module that exports this interface is the main one, whose body runs last. *)
INTERFACE Main;
END Main.
