(* Writes that a loop makes through methods, procedure values, local procedures and handlers. *)
MODULE HiddenWrites EXPORTS Main;

FROM Test IMPORT checkI, done;

TYPE
  Cell = OBJECT n := 0 METHODS touch () := Ignore END;
  Action = PROCEDURE (cell: Cell) RAISES {Stop};

EXCEPTION Stop;

CONST Actions = ARRAY OF RECORD run: Action END{RECORD run: Action END{Ignore}, RECORD run: Action END{Bump}};

PROCEDURE Ignore (<* UNUSED *> cell: Cell) = BEGIN END Ignore;
PROCEDURE Bump (cell: Cell) = BEGIN INC(cell.n) END Bump;
PROCEDURE Touch (cell: Cell) = BEGIN cell.touch() END Touch;

PROCEDURE BumpAndStop (cell: Cell) RAISES {Stop} =
  BEGIN
    TRY INC(cell.n); RAISE Stop FINALLY INC(cell.n) END;
  END BumpAndStop;

PROCEDURE Sum (cell: Cell; action: Action): INTEGER =
  VAR sum := 0;
  BEGIN
    FOR i := 1 TO 4 DO
      INC(sum, cell.n);
      TRY action(cell) EXCEPT Stop => INC(sum, 100 * cell.n) END;
    END;
    RETURN sum;
  END Sum;

PROCEDURE Local (): INTEGER =
  VAR mine := NEW(Cell); calls := 0;
  PROCEDURE Count (<* UNUSED *> cell: Cell) = BEGIN INC(calls); mine.n := 10 * calls END Count;
  VAR sum := Sum(mine, Count);
  BEGIN
    RETURN sum + calls + mine.n;
  END Local;

BEGIN
  FOR i := 0 TO 1 DO checkI(Sum(NEW(Cell), Actions[i].run), 6 * i) END;
  checkI(Sum(NEW(Cell), Touch), 0);
  checkI(Sum(NEW(Cell, touch := Bump), Touch), 6);
  checkI(Sum(NEW(Cell), BumpAndStop), 2012);
  checkI(Local(), 104);
  done();
END HiddenWrites.
