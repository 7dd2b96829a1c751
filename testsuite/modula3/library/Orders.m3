(* Sorted tables, priority queues, sets, sorted lists and permutations, against plain arrays. *)
MODULE Orders EXPORTS Main;

IMPORT CharSeq, CharSeqRep, IntIntTbl, IntList, IntListSort, IntPQ, IntSet, IntSetDef, IntSetList,
       Random, RandomPerm, SortedIntIntTbl;
FROM Test IMPORT check, checkC, checkI, done;

CONST Count = 40;

VAR random := NEW(Random.Default).init(fixed := TRUE); order: ARRAY [0 .. Count - 1] OF CARDINAL;

PROCEDURE Permutation (p: RandomPerm.T) =
  VAR seen := SET OF [0 .. Count - 1]{}; first := p.copy().next();
  BEGIN
    FOR i := 1 TO Count DO seen := seen + SET OF [0 .. Count - 1]{p.next()} END;
    check(seen = SET OF [0 .. Count - 1]{0 .. Count - 1} AND p.index() = p.size());
    TRY EVAL p.next(); check(FALSE) EXCEPT RandomPerm.Exhausted => END;
    checkI(p.next(), first);
  END Permutation;

PROCEDURE Tables () =
  VAR
    table := NEW(SortedIntIntTbl.Default).init();
    plain := NEW(IntIntTbl.Default).init();
    entries: SortedIntIntTbl.Iterator;
    k, v: INTEGER;
  BEGIN
    FOR i := 0 TO Count - 1 DO check(NOT table.put(order[i], 0) AND table.put(order[i], -order[i])) END;
    FOR i := 0 TO Count - 1 DO
      IF order[i] MOD 3 # 0 THEN check(table.delete(order[i], v) AND v = -order[i]) END;
    END;
    check(table.size() = 14 AND table.get(39, v) AND v = -39 AND NOT table.get(4, v) AND NOT table.delete(4, v));
    entries := table.iterateOrdered();
    FOR i := 0 TO 39 BY 3 DO check(entries.next(k, v) AND k = i) END;
    check(entries.init().next(k, v) AND k = 0);
    entries.seek(10);
    check(entries.next(k, v) AND k = 12);
    entries := table.iterateOrdered(up := FALSE);
    entries.seek(3);
    check(entries.next(k, v) AND k = 3 AND entries.next(k, v) AND k = 0 AND NOT entries.next(k, v));
    EVAL plain.put(1, 2);
    WITH once = plain.iterate() DO check(once.next(k, v) AND once.init().next(k, v) AND NOT once.next(k, v)) END;
  END Tables;

PROCEDURE Queues () =
  VAR elements: ARRAY [0 .. Count - 1] OF IntPQ.Elt; queue := NEW(IntPQ.Default);
  BEGIN
    FOR i := 0 TO Count - 1 DO elements[i] := NEW(IntPQ.Elt, priority := order[i]) END;
    EVAL queue.fromArray(SUBARRAY(elements, 0, 15));
    FOR i := 15 TO Count - 1 DO queue.insert(elements[i]) END;
    FOR i := 0 TO Count - 1 DO
      IF order[i] MOD 2 = 1 THEN queue.delete(elements[i]) ELSE queue.change(elements[i], -order[i]) END;
    END;
    check(queue.size() = 20 AND queue.min().priority = -38);
    FOR i := -38 TO 0 BY 2 DO checkI(queue.deleteMin().priority, i) END;
    TRY EVAL queue.min(); check(FALSE) EXCEPT IntPQ.Empty => END;
    TRY queue.delete(elements[0]); check(FALSE) EXCEPT IntPQ.NotInQueue => END;
  END Queues;

PROCEDURE Sets (evens, small: IntSet.T) =
  BEGIN
    FOR i := 0 TO 28 BY 2 DO check(NOT evens.insert(i)) END;
    EVAL small.fromArray(ARRAY OF INTEGER{1, 2, 3, 4, 4});
    check(evens.insert(4) AND evens.delete(28) AND NOT evens.delete(28) AND evens.size() = 14);
    checkI(100 * evens.union(small).size() + 10 * small.intersection(evens).size() + small.diff(evens).size(), 1622);
    check(small.intersect(evens) AND NOT small.subset(evens) AND NOT small.equal(evens));
    check(small.intersectionD(evens).subset(evens) AND small.member(2) AND NOT small.member(1));
    check(IntSet.Equal(evens.copy().unionD(small), evens) AND small.diffD(small).isEmpty());
  END Sets;

PROCEDURE ByTens (a, b: INTEGER): [-1 .. 1] =
  BEGIN
    RETURN ORD(a DIV 10 > b DIV 10) - ORD(a DIV 10 < b DIV 10);
  END ByTens;

PROCEDURE Lists () =
  VAR list, sorted: IntList.T := NIL;
  BEGIN
    FOR i := 0 TO Count - 1 DO list := IntList.Cons(order[i], list) END;
    sorted := IntListSort.Sort(list);
    FOR i := 0 TO Count - 1 DO check(IntList.Nth(sorted, i) = i AND IntList.Nth(list, i) = order[Count - 1 - i]) END;
    sorted := IntListSort.SortD(IntList.List3(25, 21, 7), ByTens);
    check(sorted.head = 7 AND sorted.tail.head = 25 AND IntListSort.Sort(NIL) = NIL);
  END Lists;

VAR letters := NEW(CharSeq.T).init(4);
BEGIN
  RandomPerm.Fill(order, random);
  Permutation(NEW(RandomPerm.LowQuality).init(Count, random));
  Permutation(NEW(RandomPerm.HighQuality).init(Count, random));
  Tables();
  Queues();
  Sets(NEW(IntSetDef.T).init(), NEW(IntSetList.T));
  Sets(NEW(IntSetList.T).init(), NEW(IntSetDef.T));
  Lists();
  letters.addhi('b');
  letters.addlo('a');
  checkC(letters.elem[(letters.st + letters.sz - 1) MOD NUMBER(letters.elem^)], 'b');
  done();
END Orders.
