(* FROM ... IMPORT brings a name and no revelation, so here "sides" is the field of Public. *)
MODULE Main;

IMPORT Flags, Inside, IO;
FROM Shape IMPORT T;

VAR shape := NEW(T);

BEGIN
  IO.PutInt(shape.sides);
  IO.PutInt(Inside.Sides(shape));
  IO.PutInt(NEW(Flags.T).fromArray(ARRAY OF BOOLEAN{TRUE, FALSE}).size());
  IO.Put("\n");
END Main.
