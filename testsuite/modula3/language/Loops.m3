(* FOR, WHILE, REPEAT, LOOP and CASE. *)
MODULE Loops EXPORTS Main;

IMPORT Fmt;
FROM Test IMPORT checkI, checkT, done;

PROCEDURE Visit (first, last, step: INTEGER): TEXT =
  VAR seen := "";
  BEGIN
    FOR i := first TO last BY step DO seen := seen & Fmt.Int(i - first) & " " END;
    RETURN seen;
  END Visit;

PROCEDURE Kind (n: INTEGER): TEXT =
  BEGIN
    CASE n OF
    | FIRST(INTEGER) .. -1 => RETURN "-";
    | 0, 2, 4 .. 6 => RETURN "a";
    | 1, 9 .. 8 => RETURN "b";
    | 3 =>
    | 100 .. LAST(INTEGER) => RETURN "+";
    ELSE RETURN "?";
    END;
    RETURN "3";
  END Kind;

VAR text := ""; n := 3; count := 0;
BEGIN
  checkT(Visit(1, 7, 3), "0 3 6 ");
  checkT(Visit(7, 2, -3), "0 -3 ");
  checkT(Visit(2, 1, 1) & Visit(1, 2, -1), "");
  checkT(Visit(LAST(INTEGER) - 3, LAST(INTEGER), 2), "0 2 ");
  FOR i := LAST(INTEGER) - 1 TO LAST(INTEGER) DO INC(count) END;
  checkI(count, 2);

  (* The limit is evaluated once. *)
  FOR i := 1 TO n DO INC(n) END;
  checkI(n, 6);
  FOR ch := 'e' TO 'a' BY -2 DO text := text & Fmt.Char(ch) END;
  checkT(text, "eca");

  count := 0;
  REPEAT INC(count) UNTIL TRUE;
  WHILE count > 1 DO count := 100 END;
  LOOP
    FOR i := 1 TO 10 DO
      IF i = 3 THEN EXIT END;
      INC(count, 10);
    END;
    IF count > 30 THEN EXIT END;
  END;
  checkI(count, 41);

  (* A block's variable starts afresh each time. *)
  FOR i := 1 TO 3 DO
    VAR r: RECORD n := 5 END; BEGIN INC(r.n, i); count := r.n END;
  END;
  checkI(count, 8);

  text := "";
  FOR i := -1 TO 8 DO text := text & Kind(i) END;
  checkT(text & Kind(LAST(INTEGER)), "-aba3aaa??+");
  done();
END Loops.
