(* Enumerations, subranges and characters, in the narrow cells that hold them. *)
MODULE Ordinals EXPORTS Main;

FROM Test IMPORT check, checkC, checkI, done;

TYPE
  Day = {Mon, Tue, Wed, Thu, Fri, Sat, Sun};
  Weekend = [Day.Sat .. Day.Sun];
  Cells = RECORD
            signed: [-128 .. 127];
            unsigned: [0 .. 255];
            short: [-300 .. 300];
            wide: [0 .. 65535];
            int: [-16_80000000 .. 16_7FFFFFFF];
            long: [0 .. 16_FFFFFFFF];
          END;

VAR
  rest: Weekend;
  positive: ARRAY [1 .. 3] OF [5 .. 9];
  cells := NEW(REF Cells);
  day := Day.Wed;
  ch := 'a';
BEGIN
  check(rest >= Day.Sat);
  check(positive[3] >= 5);
  check(NEW(REF ARRAY OF ARRAY OF Weekend, 2, 2)[1, 1] >= Day.Sat);
  VAR local: [-9 .. -5]; BEGIN check(ORD(local) <= -5) END;
  INC(day, 3);
  rest := day;
  checkI(ORD(rest), 5);
  check(VAL(6, Weekend) = LAST(Day) AND FIRST(Weekend) = Day.Sat);
  checkI(NUMBER(Day) * NUMBER(Weekend) + NUMBER(BOOLEAN) + NUMBER([1 .. 0]), 16);
  check(MAX(day, Day.Tue) = Day.Sat);
  DEC(ch, 32);
  checkC(ch, 'A');
  checkI(ORD('\377') + ORD('\x10') + ORD('\n') + ORD('\''), 320);
  check(FALSE < TRUE AND BOOLEAN.TRUE);
  cells^ := Cells{-128, 255, -300, 65535, -16_80000000, 16_FFFFFFFF};
  checkI(cells.signed + cells.unsigned + cells.short + cells.wide, 65362);
  checkI(cells.int + cells.long, 16_7FFFFFFF);
  checkI(BYTESIZE(Cells), 24);
  checkI(BITSIZE(Day), 8);
  done();
END Ordinals.
