(* Inheritance, overriding, masking, and the tests of an allocated type. *)
MODULE Objects EXPORTS Main;

FROM Test IMPORT check, checkI, checkT, done;

TYPE
  Animal = OBJECT legs := 4 METHODS sound (): TEXT := Silence; twice (gap := " "): TEXT := Twice END;
  Dog = Animal OBJECT OVERRIDES sound := Bark END;
  Puppy = Dog OBJECT OVERRIDES sound := Yap END;
  Robot = Animal OBJECT legs := 2 METHODS sound (): TEXT := Beep END;
  Copycat = Dog BRANDED OBJECT OVERRIDES sound := Animal.sound END;

PROCEDURE Silence (<* UNUSED *> self: ROOT): TEXT = BEGIN RETURN "." END Silence;
PROCEDURE Bark (<* UNUSED *> self: Animal): TEXT = BEGIN RETURN "woof" END Bark;
PROCEDURE Yap (self: Puppy): TEXT = BEGIN RETURN Dog.sound(self) & "!" END Yap;
PROCEDURE Beep (<* UNUSED *> self: Robot): TEXT = BEGIN RETURN "beep" END Beep;

PROCEDURE Twice (self: Animal; gap: TEXT): TEXT =
  BEGIN
    IF self = NIL THEN RETURN "nobody" END;
    RETURN self.sound() & gap & self.sound();
  END Twice;

PROCEDURE Kind (r: REFANY): TEXT =
  BEGIN
    TYPECASE r OF
    | NULL => RETURN "nil";
    | Puppy, Robot => RETURN "small";
    | Dog (dog) => RETURN dog.sound();
    | REF INTEGER (n) => INC(n^); RETURN "integer";
    | TEXT (text) => RETURN text;
    | ROOT => RETURN "object";
    ELSE RETURN "other";
    END;
  END Kind;

VAR robot := NEW(Robot, legs := 3); animal: Animal := NEW(Puppy); n := NEW(REF INTEGER); dog: Dog;
BEGIN
  checkT(animal.twice(), "woof! woof!");
  checkT(NEW(Copycat).twice(gap := "-"), ".-.");
  checkT(NEW(Animal, sound := Bark).sound(), "woof");
  checkT(robot.sound() & NARROW(robot, Animal).sound(), "beep.");
  checkI(10 * robot.legs + NARROW(robot, Animal).legs, 34);
  checkT(Animal.twice(NIL), "nobody");
  dog := animal;
  check(dog = animal AND ISTYPE(animal, Dog) AND NOT ISTYPE(animal, Robot));
  check(ISTYPE(NIL, Robot) AND NARROW(NIL, Dog) = NIL);
  check(TYPECODE(animal) = TYPECODE(Puppy) AND TYPECODE(Dog) # TYPECODE(Puppy));
  checkT(Kind(NIL) & Kind(animal) & Kind(NEW(Copycat)) & Kind(n), "nilsmall.integer");
  checkT(Kind("text") & Kind(NEW(Animal)) & Kind(NEW(REF CHAR)), "textobjectother");
  checkI(n^, 1);

  (* NIL is a member of the first type that is listed. *)
  animal := NIL;
  TYPECASE animal OF Robot => n^ := 2 | NULL => n^ := 3 END;
  checkI(n^, 2);
  LOCK NEW(MUTEX) DO INC(n^) END;
  checkI(n^, 3);
  done();
END Objects.
