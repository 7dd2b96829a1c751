(* Interfaces, the order of initialisation, opaque types and generics. *)
MODULE Main;

IMPORT Counter, Log, PairStack, WordStack AS Words;
FROM Pair IMPORT T;
FROM Test IMPORT check, checkI, checkT, done;

(* A subtype of a type whose fields and overrides are out of sight. *)
TYPE Loud = Counter.T OBJECT count := 100 OVERRIDES step := Step END;

PROCEDURE Step (self: Loud): INTEGER =
  BEGIN
    INC(self.count);
    RETURN self.count * Counter.T.step(self);
  END Step;

VAR loud := NEW(Loud); pairs: PairStack.T; words: Words.T;
BEGIN
  checkT(Log.text, "log counter ");
  checkI(loud.step() + loud.step(), 101 * 11 + 102 * 12);
  checkI(Counter.Peek(loud), 12);
  checkI(Counter.Scaled(), 20);
  PairStack.Push(pairs, T{1, 2});
  PairStack.Push(pairs, T{3, 4});
  Words.Push(words, 5);
  checkI(PairStack.Pop(pairs).right * Words.Pop(words), 20);
  check(PairStack.Pop(pairs) = T{1, 2} AND pairs = NIL);
  check(TYPECODE(PairStack.T) # TYPECODE(Words.T));
  done();
END Main.
