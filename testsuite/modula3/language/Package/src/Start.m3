MODULE Main;

IMPORT Area, IntTwice, IO, Point, PointArraySort, PointList, PointListSort, PointPQ, PointSeq,
       PointSetDef, SortedPointTextTbl;

VAR
  points := ARRAY [0 .. 2] OF Point.T{Point.T{3, 1}, Point.T{1, 4}, Point.T{2, 2}};
  names := NEW(SortedPointTextTbl.Default).init();
  queue := NEW(PointPQ.Default).init();
  point: Point.T;
  name: TEXT;
BEGIN
  FOR i := 0 TO 2 DO
    EVAL names.put(points[i], ARRAY OF TEXT{"c ", "a ", "b "}[i]);
    queue.insert(NEW(PointPQ.Elt, priority := points[i]));
  END;
  WITH entries = names.iterate() DO
    WHILE entries.next(point, name) DO IO.Put(name) END;
  END;
  IO.PutInt(queue.min().priority.y);
  IO.PutInt(PointListSort.Sort(PointList.FromArray(points)).tail.head.x);
  IO.PutInt(NEW(PointSetDef.T).fromArray(points).size());
  PointArraySort.Sort(points);
  IO.PutInt(NEW(PointSeq.T).fromArray(points).gethi().y);
  IO.PutInt(IntTwice.Of(Area.OfSquare(2)));
  IO.Put("\n");
END Main.
