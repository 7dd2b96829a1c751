MODULE Client EXPORTS Main;
IMPORT IO, Library;

EXCEPTION Own(INTEGER);

TYPE
  Ring = Library.Circle OBJECT OVERRIDES area := Refuse END;
  Thrower = Library.Shape OBJECT OVERRIDES area := Throw END;

PROCEDURE Refuse (<*UNUSED*> s: Library.Shape): INTEGER RAISES ANY = BEGIN RAISE Library.Refused END Refuse;
PROCEDURE Throw (<*UNUSED*> s: Library.Shape): INTEGER RAISES ANY = BEGIN RAISE Own(42) END Throw;
PROCEDURE Show (n: INTEGER) = BEGIN IO.PutInt(n); IO.Put("\n") END Show;

PROCEDURE Local () =
  VAR step := 3; counter := NEW(Library.Counter);
  PROCEDURE Raise () = BEGIN INC(Library.level, step) END Raise;
  PROCEDURE Count () = BEGIN counter.tick(); Library.Counter.tick(NIL); Show(counter.hook()) END Count;
  BEGIN
    Show(Library.Twice(Raise));
    Show(Library.Ticks(Count))
  END Local;

BEGIN
  Show(Library.Run(Library.Get()));
  Show(Library.Bump(Library.level));
  Show(Library.Bump(Library.Get().v));
  Show(Library.Radius(NEW(Ring, r := 5)));
  Show(Library.Safe(NEW(Ring)));
  Show(Library.Safe(NEW(Thrower)));
  TRY EVAL Library.Pass(NEW(Thrower)) EXCEPT Own (n) => Show(n); Show(Library.level) END;
  TRY Library.Insist(-1) EXCEPT Library.Refused => IO.Put("refused\n") END;
  Local()
END Client.
