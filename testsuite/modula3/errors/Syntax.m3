(* The parser goes on after a broken declaration, statement or procedure. *)
MODULE Syntax EXPORTS Main;

VAR
  a: INTEGER = 1;
  b: ARRAY [1 .. 2] INTEGER;
  c: CHAR;

PROCEDURE Unclosed () =
  BEGIN
    IF a > 0 THEN a := 0;
  END Unclosed;

PROCEDURE Work () =
  BEGIN
    a := (1 + ;
    WHILE a < 9 INC(a) END;
    a := 1
    a := 2;
  END Work;

BEGIN
  IF a = 1 THEN a := * 2 ELSE a := 3 END;
END Syntax.
