(* What an UNSAFE module may run, and what it may hold as long as nothing calls it. *)
UNSAFE MODULE Loophole EXPORTS Main;

IMPORT Fmt, IO, Word;
FROM Test IMPORT check, checkI, checkL, checkR, done;

TYPE
  Signed = [-16_80000000 .. 16_7FFFFFFF];
  Unsigned = BITS 32 FOR [0 .. 16_FFFFFFFF];
  Cell = OBJECT x := 1.0D0; n := 0 END;
  Raw = UNTRACED REF RECORD n: INTEGER END;

PROCEDURE NeverCalled (VAR cell: Cell; raw: Raw) =
  VAR at: ADDRESS := ADR(cell.n) + BYTESIZE(INTEGER);
  BEGIN
    INC(at, at - raw);
    raw := at;
    cell := LOOPHOLE(raw.n, Cell);
    LOOPHOLE(cell.x, ARRAY OF CHAR)[0] := 'a';
    INC(LOOPHOLE(cell.x, INTEGER));
    IF at < raw THEN DISPOSE(raw) END;
  END NeverCalled;

(* A store through another type must be seen by the loads of the variable's own. *)
PROCEDURE Halve (cell: Cell; VAR x: LONGREAL): LONGREAL =
  VAR before := cell.x;
  BEGIN
    LOOPHOLE(x, INTEGER) := LOOPHOLE(x, INTEGER) - Word.Shift(1, 52);
    RETURN before + cell.x;
  END Halve;

PROCEDURE Id (r: REFANY): Word.T = BEGIN RETURN LOOPHOLE(r, Word.T) END Id;

VAR
  cell := NEW(Cell);
  other := NEW(Cell);
  letters := NEW(REF ARRAY OF CHAR, 2);
  raw := NEW(Raw, n := 4);
  zero := 0.0D0;
  byte: [-128 .. 127] := -1;
BEGIN
  checkI(LOOPHOLE(cell.x, INTEGER), 16_3FF0000000000000);
  checkL(LOOPHOLE(16_C004000000000000, LONGREAL), -2.5D0);
  checkI(LOOPHOLE(-2.0, Signed), -16_40000000);
  checkI(LOOPHOLE(-2.0, Unsigned), 16_C0000000);
  checkR(LOOPHOLE(LOOPHOLE(-2.0, [0 .. 16_FFFFFFFF]), REAL), -2.0);
  checkI(ORD(LOOPHOLE(byte, CHAR)) + LOOPHOLE('\376', [-128 .. 127]), 253);
  checkI(LOOPHOLE(SET OF [0 .. 9]{0, 3}, INTEGER), 9);
  check(LOOPHOLE(6, SET OF [0 .. 9]) = SET OF [0 .. 9]{1, 2} AND LOOPHOLE(-1L, INTEGER) = -1);
  checkI(LOOPHOLE(0.0D0 / 0.0D0, INTEGER), 16_7FF8000000000000);
  checkI(LOOPHOLE(-(zero / zero), INTEGER), 16_7FF8000000000000);

  checkL(Halve(cell, cell.x), 1.5D0);
  WITH bits = LOOPHOLE(cell.x, INTEGER) DO
    cell.x := 2.0D0;
    checkI(bits, 16_4000000000000000);
    bits := 0;
    checkL(cell.x, 0.0D0);
  END;

  (* The words follow the order of asking, so an object that the optimiser removes changes none. *)
  letters[1] := 'z';
  FOR i := 1 TO 3 DO EVAL NEW(Cell, n := i).n END;
  WITH words = ARRAY OF Word.T{Id(NIL), Id(other), Id(cell), Id(other), Id(letters), Id("text"),
                               LOOPHOLE(NEW(Cell), INTEGER), Id("text"), LOOPHOLE(cell, INTEGER),
                               LOOPHOLE(raw, INTEGER)} DO
    FOR i := 0 TO LAST(words) DO IO.Put(" " & Fmt.Int(words[i])) END;
  END;
  IO.Put("\n");
  check(NUMBER(letters^) = 2 AND letters[1] = 'z' AND other.x = 1.0D0 AND raw.n = 4);
  done();
END Loophole.
