(* A READONLY formal is another name for its argument, even one that may hold a local procedure. *)
MODULE ReadonlyProcedures EXPORTS Main;

FROM Test IMPORT checkI, done;

TYPE Source = PROCEDURE (): INTEGER;

VAR global: Source := One;

PROCEDURE One (): INTEGER = BEGIN RETURN 1 END One;
PROCEDURE Two (): INTEGER = BEGIN RETURN 2 END Two;

(* Each gives the result from before a change as its tens, and that from after as its units. *)
PROCEDURE ChangeFormal (formal: Source): INTEGER =
  PROCEDURE Watch (READONLY source: Source): INTEGER =
    VAR before := source();
    BEGIN
      formal := Two;
      RETURN 10 * before + source();
    END Watch;
  BEGIN
    RETURN Watch(formal);
  END ChangeFormal;

PROCEDURE ChangeGlobal (READONLY source: Source): INTEGER =
  VAR before := source();
  BEGIN
    global := Two;
    RETURN 10 * before + source();
  END ChangeGlobal;

PROCEDURE PassOn (READONLY source: Source): INTEGER =
  BEGIN
    RETURN ChangeGlobal(source);
  END PassOn;

PROCEDURE WithLocal (n: INTEGER) =
  PROCEDURE Local (): INTEGER = BEGIN RETURN n END Local;
  BEGIN
    checkI(ChangeFormal(Local), 52);
    checkI(PassOn(Local), 55);
  END WithLocal;

BEGIN
  checkI(ChangeFormal(One), 12);
  checkI(PassOn(global), 12);
  WithLocal(5);
  done();
END ReadonlyProcedures.
