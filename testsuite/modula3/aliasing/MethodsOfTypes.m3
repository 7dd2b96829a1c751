(* "T.m" takes a "T", but its procedure may see the object as a supertype. Nothing else here moves a
   reference between the types. *)
MODULE MethodsOfTypes EXPORTS Main;

FROM Test IMPORT checkI, done;

TYPE
  Base = OBJECT n := 0 METHODS bump () := Bump END;
  Called = Base BRANDED OBJECT END;
  Stored = Base BRANDED OBJECT END;

VAR
  called := NEW(Called);
  stored := NEW(Stored);
  bump: PROCEDURE (self: Stored) := Stored.bump;

(* The recursion keeps it from being inlined. *)
PROCEDURE Bump (self: Base) =
  BEGIN
    INC(self.n);
    IF self.n < 0 THEN Bump(self) END;
  END Bump;

PROCEDURE Directly (object: Called): INTEGER =
  VAR sum := 0;
  BEGIN
    FOR i := 1 TO 3 DO INC(sum, object.n); Called.bump(object); INC(sum, object.n) END;
    RETURN sum;
  END Directly;

PROCEDURE ThroughVariable (object: Stored): INTEGER =
  VAR sum := 0;
  BEGIN
    FOR i := 1 TO 3 DO INC(sum, object.n); bump(object); INC(sum, object.n) END;
    RETURN sum;
  END ThroughVariable;

BEGIN
  checkI(Directly(called), (0 + 1) + (1 + 2) + (2 + 3));
  checkI(ThroughVariable(stored), (0 + 1) + (1 + 2) + (2 + 3));
  done();
END MethodsOfTypes.
