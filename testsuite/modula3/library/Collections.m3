(* The generic lists, sequences, tables and sorting, and atoms. *)
MODULE Collections EXPORTS Main;

IMPORT Atom, Fmt, IntArraySort, IntList, IntSeq, RefList, TextIntTbl;
FROM Test IMPORT check, checkI, checkT, done;

VAR
  list := IntList.List3(1, 2, 3);
  sequence := NEW(IntSeq.T).init(1);
  table := NEW(TextIntTbl.Default).init();
  numbers := ARRAY [1 .. 7] OF INTEGER{5, -1, 9, 5, 0, 7, 2};
  key: TEXT;
  value, sum := 0;
BEGIN
  list := IntList.Append(IntList.Reverse(list), list);
  checkI(100 * IntList.Length(list) + 10 * list.head + IntList.Nth(list, 4), 632);
  check(IntList.Member(list, 2) AND NOT IntList.Member(list, 4));
  checkT(RefList.ReverseD(RefList.List2("a", "b")).head, "b");

  FOR i := 1 TO 5 DO sequence.addhi(i); sequence.addlo(-i) END;
  checkI(sequence.remlo() * sequence.remhi(), -25);
  sequence.put(0, 40);
  checkI(sequence.size() + sequence.getlo() + sequence.get(4), 49);
  checkI(IntSeq.Cat(sequence, IntSeq.Sub(sequence, 6)).size(), 10);

  FOR i := 1 TO 30 DO check(NOT table.put(Fmt.Int(i), i)) END;
  check(table.put("7", 107) AND table.delete("30", value) AND NOT table.get("30", value));
  checkI(value + table.size(), 59);
  WITH entries = table.iterate() DO
    WHILE entries.next(key, value) DO INC(sum, value) END;
  END;
  checkI(sum, 535);

  IntArraySort.Sort(numbers);
  check(numbers = ARRAY OF INTEGER{-1, 0, 2, 5, 5, 7, 9});
  check(Atom.FromText(Fmt.Int(12)) = Atom.FromText("12") AND Atom.FromText("a") # Atom.FromText("b"));
  done();
END Collections.
