(* Raising and handling, and the ways out of TRY-FINALLY. *)
MODULE Exceptions EXPORTS Main;

IMPORT Fmt;
FROM Test IMPORT checkI, checkT, done;

TYPE Pair = RECORD a, b: INTEGER END;

EXCEPTION Plain; Number(INTEGER); Both(Pair); Message(TEXT);

VAR log := "";

PROCEDURE Note (text: TEXT) = BEGIN log := log & text END Note;

PROCEDURE Expect (text: TEXT) = BEGIN checkT(log, text); log := "" END Expect;

PROCEDURE Throw (which: INTEGER): INTEGER RAISES ANY =
  BEGIN
    CASE which OF
    | 1 => RAISE Plain;
    | 2 => RAISE Number(42);
    | 3 => RAISE Both(Pair{3, 4});
    | 4 => RAISE Message("m");
    ELSE RETURN 7;
    END;
  END Throw;

PROCEDURE Filter (which: INTEGER) RAISES {Number, Both, Message} =
  BEGIN
    TRY
      TRY Note(Fmt.Int(Throw(which))) EXCEPT Plain => Note("p") END;
    FINALLY
      Note("f");
    END;
  END Filter;

PROCEDURE Returned (): Pair =
  VAR pair := Pair{1, 2};
  BEGIN
    TRY
      TRY RETURN pair FINALLY pair.a := 9; Note("1") END;
    FINALLY
      Note("2");
    END;
  END Returned;

(* The exception never leaves, so RAISES need not list it. *)
PROCEDURE Overridden (): INTEGER =
  BEGIN
    TRY RAISE Plain FINALLY RETURN 2 END;
  END Overridden;

(* RETURN is an exception too, so ELSE handles it. *)
PROCEDURE Intercepted (): INTEGER =
  BEGIN
    TRY RETURN 1 EXCEPT ELSE Note("else") END;
    RETURN 2;
  END Intercepted;

VAR thrower := Throw; value := 0;
BEGIN
  FOR which := 0 TO 4 DO
    TRY
      Filter(which);
    EXCEPT
    | Number (n) => Note(Fmt.Int(n));
    | Both (pair) => Note(Fmt.Int(pair.a * pair.b));
    ELSE Note("?");
    END;
    Note(" ");
  END;
  Expect("7f pf f42 f12 f? ");

  TRY checkI(Returned().a + Overridden() + Intercepted(), 5) EXCEPT Plain => Note("p") END;
  Expect("12else");

  FOR i := 1 TO 5 DO
    TRY
      IF i = 3 THEN EXIT END;
      Note("b");
    FINALLY
      LOOP TRY EXIT FINALLY Note(Fmt.Int(i)) END END;
    END;
  END;
  Expect("b1b23");

  TRY
    TRY value := thrower(2) FINALLY RAISE Message("second") END;
  EXCEPT
  | Plain, Number => Note("first");
  | Message (text) => Note(text);
  END;
  Expect("second");
  checkI(value, 0);
  done();
END Exceptions.
