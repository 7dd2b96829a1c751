(* Sets of one word and of several. *)
MODULE Sets EXPORTS Main;

FROM Test IMPORT check, checkI, done;

TYPE
  Small = SET OF [-3 .. 60];
  Large = SET OF [-70 .. 200];

CONST Vowels = SET OF CHAR{'a', 'e', 'i', 'o', 'u'};

PROCEDURE CountSmall (s: Small): INTEGER =
  VAR count := 0;
  BEGIN
    FOR i := -100 TO 300 DO INC(count, ORD(i IN s)) END;
    RETURN count;
  END CountSmall;

PROCEDURE CountLarge (s: Large): INTEGER =
  VAR count := 0;
  BEGIN
    FOR i := -100 TO 300 DO INC(count, ORD(i IN s)) END;
    s := Large{};
    RETURN count;
  END CountLarge;

PROCEDURE Between (first, last: INTEGER): Large =
  BEGIN
    RETURN Large{first .. last};
  END Between;

VAR low := -3; high := 60; a, b: Small; x, y: Large; ch := 'e';
BEGIN
  checkI(CountSmall(Small{low .. high}), 64);
  checkI(CountSmall(Small{high .. low}), 0);
  a := Small{low, 0 .. 4};
  b := Small{3 .. 6, high};
  checkI(CountSmall(a + b), 9);
  checkI(CountSmall(a * b), 2);
  checkI(CountSmall(a - b), 4);
  checkI(CountSmall(a / b), 7);
  check(a * b < a AND a <= a AND NOT a < a AND NOT a <= b AND NOT a >= b AND a + b > b);

  checkI(CountLarge(Between(-70, 200)), 271);
  checkI(CountLarge(Between(-7, -6)), 2);
  checkI(CountLarge(Between(10, 9)), 0);
  x := Between(low, 130);
  y := Large{high, 120 .. 140};
  checkI(CountLarge(x), 134);
  checkI(CountLarge(x * y), 12);
  checkI(CountLarge(x / y), 132);
  check(x * y < x AND x >= x AND NOT x > x AND NOT y <= x AND x # y);
  x := y - x;
  check(x = Large{131 .. 140});
  x := x + x * Large{131} + Large{-70};
  checkI(CountLarge(x), 11);

  check(ch IN Vowels AND NOT 'f' IN Vowels AND Vowels - Vowels = SET OF CHAR{});
  done();
END Sets.
