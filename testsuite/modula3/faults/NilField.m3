(* A field of NIL, in a loop that first runs well. *)
MODULE NilField EXPORTS Main;

IMPORT IO;

TYPE List = OBJECT next: List END;
VAR list := NEW(List, next := NEW(List));

BEGIN
  FOR i := 1 TO 5 DO
    IO.PutInt(i);
    list := list.next; (* faults *)
  END;
END NilField.
