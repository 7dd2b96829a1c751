(* A method that the type never supplies. *)
MODULE NilMethod EXPORTS Main;

IMPORT IO;

TYPE T = OBJECT METHODS run () END;
PROCEDURE Run (<* UNUSED *> self: T) = BEGIN END Run;
VAR objects := ARRAY [1 .. 5] OF T{NEW(T, run := Run), NEW(T), ..};

BEGIN
  FOR i := 1 TO 5 DO
    IO.PutInt(i);
    objects[i].run(); (* faults *)
  END;
END NilMethod.
