(* Integer arithmetic, both folded and computed at run time. *)
MODULE Integers EXPORTS Main;

IMPORT Word;
FROM Test IMPORT check, checkI, done;

PROCEDURE Divides (x, y, quotient, remainder: INTEGER) =
  BEGIN
    checkI(x DIV y, quotient);
    checkI(x MOD y, remainder);
  END Divides;

VAR minusSeven := -7; natural: CARDINAL := 23; big := LAST(INTEGER); four := 4;
BEGIN
  Divides(7, 2, 3, 1);
  Divides(-7, 2, -4, 1);
  Divides(7, -2, -4, -1);
  Divides(-7, -2, 3, -1);
  Divides(-6, 3, -2, 0);
  Divides(FIRST(INTEGER), LAST(INTEGER), -2, LAST(INTEGER) - 1);
  checkI(-7 DIV 2, -4);
  checkI(7 MOD -2, -1);
  checkI(minusSeven DIV 4, -2);
  checkI(minusSeven MOD 4, 1);
  checkI(minusSeven DIV 3, -3);
  checkI(minusSeven MOD 3, 2);
  checkI(natural DIV 5, 4);
  checkI(natural MOD 5, 3);
  checkI(big + 1, FIRST(INTEGER));
  checkI(ABS(minusSeven) + -four, 3);
  checkI(2 + 3 * four - 1, 13);
  checkI(MIN(minusSeven, four) * MAX(minusSeven, four), -28);
  checkI(16_FF + 2_101 + 8_17, 275);
  checkI(16_FFFFFFFFFFFFFFFF, -1);
  check(NOT four < minusSeven AND four # 5 OR 1 DIV (four - 4) = 0);

  checkI(Word.Shift(1, four), 16);
  checkI(Word.Shift(-1, 64 * minusSeven), 0);
  checkI(Word.Shift(256, minusSeven), 2);
  checkI(Word.RightShift(minusSeven, 60), 15);
  checkI(Word.Rotate(1, -four), 16_1000000000000000);
  checkI(Word.Extract(16_ABCD, four, 2 * four), 16_BC);
  checkI(Word.Insert(16_ABCD, 16_123, four, 2 * four), 16_A23D);
  checkI(Word.Divide(minusSeven, 2), LAST(INTEGER) - 3);
  checkI(Word.Not(minusSeven), 6);
  check(Word.GT(minusSeven, big));
  VAR combine := Word.Xor; BEGIN checkI(combine(12, 10), 6) END;
  done();
END Integers.
