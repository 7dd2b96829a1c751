(* Immutable sequences kept as shallow, wide trees, which share structure when they are joined,
   sliced or updated.

   A random editing session works on a few sequences, and on plain arrays beside them. The two must
   always agree, and every tree must stay balanced. The optional argument multiplies the number of
   sessions. *)

MODULE SequenceTree EXPORTS Main;

IMPORT Fmt, IO, Params, Scan;

<*FATAL ANY*>

CONST
  (* The most elements in a leaf, and children in a branch. *)
  Width = 8;
  Modulus = 1000000007;

TYPE
  Element = INTEGER;
  Elements = REF ARRAY OF Element;
  Visitor = PROCEDURE (element: Element);

  (* NIL is the empty sequence. All the leaves of a tree lie at one depth. *)
  Sequence = OBJECT
    length, height: CARDINAL;
  METHODS
    fetch (index: CARDINAL): Element;
    update (index: CARDINAL; element: Element): Sequence;
    slice (from, to: CARDINAL): Sequence;
    reverse (): Sequence;
    visit (visitor: Visitor);
  END;

  Leaf = Sequence OBJECT
    elements: Elements;
  OVERRIDES
    fetch := FetchLeaf;
    update := UpdateLeaf;
    slice := SliceLeaf;
    reverse := ReverseLeaf;
    visit := VisitLeaf;
  END;

  (* A child holds the elements from index "start" of its parent. *)
  Link = RECORD start: CARDINAL; child: Sequence END;

  Branch = Sequence OBJECT
    links: REF ARRAY OF Link;
  OVERRIDES
    fetch := FetchBranch;
    update := UpdateBranch;
    slice := SliceBranch;
    reverse := ReverseBranch;
    visit := VisitBranch;
  END;

  (* Room for the children of two branches. *)
  Row = RECORD
    count: CARDINAL := 0;
    children: ARRAY [0 .. 2 * Width - 1] OF Sequence;
  END;

EXCEPTION OutOfRange;

(* ---------------------------------------------------------------- leaves *)

PROCEDURE NewLeaf (READONLY elements: ARRAY OF Element): Leaf =
  VAR copy := NEW(Elements, NUMBER(elements));
  BEGIN
    copy^ := elements;
    RETURN NEW(Leaf, length := NUMBER(elements), height := 0, elements := copy);
  END NewLeaf;

PROCEDURE FetchLeaf (leaf: Leaf; index: CARDINAL): Element =
  BEGIN
    RETURN leaf.elements[index];
  END FetchLeaf;

PROCEDURE UpdateLeaf (leaf: Leaf; index: CARDINAL; element: Element): Sequence =
  VAR copy := NewLeaf(leaf.elements^);
  BEGIN
    copy.elements[index] := element;
    RETURN copy;
  END UpdateLeaf;

PROCEDURE SliceLeaf (leaf: Leaf; from, to: CARDINAL): Sequence =
  BEGIN
    IF to - from = leaf.length THEN RETURN leaf END;
    RETURN NewLeaf(SUBARRAY(leaf.elements^, from, to - from));
  END SliceLeaf;

PROCEDURE Swap (VAR left, right: Element) =
  VAR saved := left;
  BEGIN
    left := right;
    right := saved;
  END Swap;

PROCEDURE ReverseInPlace (VAR elements: ARRAY OF Element) =
  BEGIN
    FOR i := 0 TO NUMBER(elements) DIV 2 - 1 DO Swap(elements[i], elements[LAST(elements) - i]) END;
  END ReverseInPlace;

PROCEDURE ReverseLeaf (leaf: Leaf): Sequence =
  VAR copy := NewLeaf(leaf.elements^);
  BEGIN
    ReverseInPlace(copy.elements^);
    RETURN copy;
  END ReverseLeaf;

PROCEDURE VisitLeaf (leaf: Leaf; visitor: Visitor) =
  BEGIN
    FOR i := 0 TO LAST(leaf.elements^) DO visitor(leaf.elements[i]) END;
  END VisitLeaf;

(* ---------------------------------------------------------------- branches *)

PROCEDURE NewBranch (READONLY children: ARRAY OF Sequence): Branch =
  VAR
    branch := NEW(Branch, length := 0, height := children[0].height + 1,
                  links := NEW(REF ARRAY OF Link, NUMBER(children)));
  BEGIN
    FOR i := 0 TO LAST(children) DO
      branch.links[i] := Link{branch.length, children[i]};
      INC(branch.length, children[i].length);
    END;
    RETURN branch;
  END NewBranch;

PROCEDURE Push (VAR row: Row; child: Sequence) =
  BEGIN
    row.children[row.count] := child;
    INC(row.count);
  END Push;

PROCEDURE PushChildren (VAR row: Row; branch: Branch; first, last: INTEGER) =
  BEGIN
    FOR i := first TO last DO Push(row, branch.links[i].child) END;
  END PushChildren;

(* The smallest tree over a row that fits in one branch. *)
PROCEDURE Gather (READONLY row: Row): Sequence =
  BEGIN
    CASE row.count OF
    | 0 => RETURN NIL;
    | 1 => RETURN row.children[0];
    ELSE
      RETURN NewBranch(SUBARRAY(row.children, 0, row.count));
    END;
  END Gather;

(* Which child holds an index. *)
PROCEDURE Locate (READONLY links: ARRAY OF Link; index: CARDINAL): CARDINAL =
  VAR
    low := 0;
    high := LAST(links);
  BEGIN
    WHILE low < high DO
      WITH middle = (low + high + 1) DIV 2 DO
        IF links[middle].start <= index THEN low := middle ELSE high := middle - 1 END;
      END;
    END;
    RETURN low;
  END Locate;

PROCEDURE FetchBranch (branch: Branch; index: CARDINAL): Element =
  BEGIN
    WITH link = branch.links[Locate(branch.links^, index)] DO
      RETURN link.child.fetch(index - link.start);
    END;
  END FetchBranch;

PROCEDURE UpdateBranch (branch: Branch; index: CARDINAL; element: Element): Sequence =
  VAR links := NEW(REF ARRAY OF Link, NUMBER(branch.links^));
  BEGIN
    links^ := branch.links^;
    WITH link = links[Locate(links^, index)] DO
      link.child := link.child.update(index - link.start, element);
    END;
    RETURN NEW(Branch, length := branch.length, height := branch.height, links := links);
  END UpdateBranch;

PROCEDURE SliceBranch (branch: Branch; from, to: CARDINAL): Sequence =
  VAR
    first := Locate(branch.links^, from);
    last := Locate(branch.links^, to - 1);
    middle: Row;
  BEGIN
    IF to - from = branch.length THEN RETURN branch END;
    WITH left = branch.links[first], right = branch.links[last] DO
      IF first = last THEN RETURN left.child.slice(from - left.start, to - left.start) END;
      PushChildren(middle, branch, first + 1, last - 1);
      RETURN Join(Join(left.child.slice(from - left.start, left.child.length), Gather(middle)),
                  right.child.slice(0, to - right.start));
    END;
  END SliceBranch;

PROCEDURE ReverseBranch (branch: Branch): Sequence =
  VAR row: Row;
  BEGIN
    FOR i := LAST(branch.links^) TO 0 BY -1 DO Push(row, branch.links[i].child.reverse()) END;
    RETURN Gather(row);
  END ReverseBranch;

PROCEDURE VisitBranch (branch: Branch; visitor: Visitor) =
  BEGIN
    FOR i := 0 TO LAST(branch.links^) DO branch.links[i].child.visit(visitor) END;
  END VisitBranch;

(* ---------------------------------------------------------------- joining *)

PROCEDURE ZipLeaves (left, right: Leaf; VAR result: Row) =
  VAR
    both: ARRAY [0 .. 2 * Width - 1] OF Element;
    total := left.length + right.length;
    half := total DIV 2;
  BEGIN
    SUBARRAY(both, 0, left.length) := left.elements^;
    SUBARRAY(both, left.length, right.length) := right.elements^;
    IF total <= Width THEN
      Push(result, NewLeaf(SUBARRAY(both, 0, total)));
    ELSE
      Push(result, NewLeaf(SUBARRAY(both, 0, half)));
      Push(result, NewLeaf(SUBARRAY(both, half, total - half)));
    END;
  END ZipLeaves;

(* Pushes one or two trees, as high as the higher operand, that hold the elements of both. *)
PROCEDURE Zip (left, right: Sequence; VAR result: Row) =
  VAR
    height := MAX(left.height, right.height);
    row: Row;
    after: Branch := NIL;
  BEGIN
    IF height = 0 THEN ZipLeaves(left, right, result); RETURN END;
    IF left.height = height THEN
      WITH links = NARROW(left, Branch).links^ DO
        PushChildren(row, left, 0, LAST(links) - 1);
        left := links[LAST(links)].child;
      END;
    END;
    IF right.height = height THEN
      after := right;
      right := after.links[0].child;
    END;
    Zip(left, right, row);
    IF after # NIL THEN PushChildren(row, after, 1, LAST(after.links^)) END;
    IF row.count <= Width THEN
      Push(result, NewBranch(SUBARRAY(row.children, 0, row.count)));
    ELSE
      WITH half = row.count DIV 2 DO
        Push(result, NewBranch(SUBARRAY(row.children, 0, half)));
        Push(result, NewBranch(SUBARRAY(row.children, half, row.count - half)));
      END;
    END;
  END Zip;

(* ---------------------------------------------------------------- the operations *)

PROCEDURE Length (sequence: Sequence): CARDINAL =
  BEGIN
    IF sequence = NIL THEN RETURN 0 ELSE RETURN sequence.length END;
  END Length;

PROCEDURE Join (left, right: Sequence): Sequence =
  VAR row: Row;
  BEGIN
    IF left = NIL THEN RETURN right END;
    IF right = NIL THEN RETURN left END;
    Zip(left, right, row);
    RETURN Gather(row);
  END Join;

PROCEDURE Slice (sequence: Sequence; from, to: CARDINAL): Sequence RAISES {OutOfRange} =
  BEGIN
    IF from > to OR to > Length(sequence) THEN RAISE OutOfRange END;
    IF from = to THEN RETURN NIL END;
    RETURN sequence.slice(from, to);
  END Slice;

PROCEDURE Splice (sequence: Sequence; from, to: CARDINAL; new: Sequence): Sequence
  RAISES {OutOfRange} =
  BEGIN
    RETURN Join(Join(Slice(sequence, 0, from), new), Slice(sequence, to, Length(sequence)));
  END Splice;

PROCEDURE FromArray (READONLY elements: ARRAY OF Element): Sequence =
  VAR half := NUMBER(elements) DIV 2;
  BEGIN
    IF NUMBER(elements) = 0 THEN RETURN NIL END;
    IF NUMBER(elements) <= Width THEN RETURN NewLeaf(elements) END;
    RETURN Join(FromArray(SUBARRAY(elements, 0, half)),
                FromArray(SUBARRAY(elements, half, NUMBER(elements) - half)));
  END FromArray;

PROCEDURE CheckShape (sequence: Sequence) =
  VAR length := 0;
  BEGIN
    TYPECASE sequence OF
    | Leaf (leaf) =>
        length := NUMBER(leaf.elements^);
        <*ASSERT leaf.height = 0 AND 1 <= length AND length <= Width*>
    | Branch (branch) =>
        <*ASSERT 2 <= NUMBER(branch.links^) AND NUMBER(branch.links^) <= Width*>
        FOR i := 0 TO LAST(branch.links^) DO
          WITH link = branch.links[i] DO
            <*ASSERT link.start = length AND link.child.height = branch.height - 1*>
            CheckShape(link.child);
            INC(length, link.child.length);
          END;
        END;
    END;
    <*ASSERT sequence.length = length*>
  END CheckShape;

(* ---------------------------------------------------------------- an editing session *)

CONST
  Shortest = 100;
  Longest = 600;

TYPE
  (* A sequence, and the same elements in an array. *)
  Buffer = RECORD
    tree: Sequence := NIL;
    length: CARDINAL := 0;
    flat: Elements;
  END;

  Edit = {Insert, Delete, Paste, Reverse, Update, Probe};
  Tally = RECORD edits := ARRAY Edit OF CARDINAL{0, ..}; elements, checksum := 0 END;

VAR seed := 1994;

PROCEDURE Below (limit: INTEGER): INTEGER =
  BEGIN
    seed := (seed * 1103515245 + 12345) MOD 2147483648;
    RETURN seed DIV 256 MOD limit;
  END Below;

PROCEDURE Replace (VAR buffer: Buffer; from, to: CARDINAL; tree: Sequence;
                   READONLY flat: ARRAY OF Element) =
  VAR rest := buffer.length - to;
  BEGIN
    buffer.tree := Splice(buffer.tree, from, to, tree);
    SUBARRAY(buffer.flat^, from + NUMBER(flat), rest) := SUBARRAY(buffer.flat^, to, rest);
    SUBARRAY(buffer.flat^, from, NUMBER(flat)) := flat;
    buffer.length := from + NUMBER(flat) + rest;
  END Replace;

PROCEDURE InsertFresh (VAR buffer: Buffer; at, count: CARDINAL) =
  VAR fresh := NEW(Elements, count);
  BEGIN
    FOR i := 0 TO count - 1 DO fresh[i] := Below(10000) END;
    Replace(buffer, at, at, FromArray(fresh^), fresh^);
  END InsertFresh;

PROCEDURE Copy (READONLY buffer: Buffer; from, count: CARDINAL): Elements =
  VAR copy := NEW(Elements, count);
  BEGIN
    copy^ := SUBARRAY(buffer.flat^, from, count);
    RETURN copy;
  END Copy;

(* The source of a paste may be the buffer itself. *)
PROCEDURE Perform (edit: Edit; VAR buffer: Buffer; READONLY source: Buffer) =
  VAR
    count := 1 + Below(Shortest DIV 2);
    at := Below(buffer.length - count);
  BEGIN
    CASE edit OF
    | Edit.Insert => InsertFresh(buffer, at, count);
    | Edit.Delete => Replace(buffer, at, at + count, NIL, Copy(buffer, at, 0)^);
    | Edit.Paste =>
        WITH from = Below(source.length - count) DO
          Replace(buffer, at, at, Slice(source.tree, from, from + count), Copy(source, from, count)^);
        END;
    | Edit.Reverse =>
        WITH part = Copy(buffer, at, count) DO
          ReverseInPlace(part^);
          Replace(buffer, at, at + count, Slice(buffer.tree, at, at + count).reverse(), part^);
        END;
    | Edit.Update =>
        FOR i := at TO at + count BY 7 DO
          INC(buffer.flat[i], count);
          buffer.tree := buffer.tree.update(i, buffer.tree.fetch(i) + count);
        END;
    | Edit.Probe =>
        FOR i := at TO at + count DO <*ASSERT buffer.tree.fetch(i) = buffer.flat[i]*> END;
    END;
  END Perform;

PROCEDURE Compare (READONLY buffer: Buffer; VAR tally: Tally) =
  VAR next := 0;

  PROCEDURE Expect (element: Element) =
    BEGIN
      <*ASSERT element = buffer.flat[next]*>
      INC(next);
      tally.checksum := (tally.checksum * 31 + element) MOD Modulus;
    END Expect;

  BEGIN
    CheckShape(buffer.tree);
    buffer.tree.visit(Expect);
    <*ASSERT next = buffer.length*>
    INC(tally.elements, next);
  END Compare;

PROCEDURE Session (edits: CARDINAL; VAR tally: Tally) =
  VAR
    buffers: ARRAY [0 .. 3] OF Buffer;
    edit: Edit;
  BEGIN
    FOR i := FIRST(buffers) TO LAST(buffers) DO
      buffers[i].flat := NEW(Elements, Longest + Shortest);
      InsertFresh(buffers[i], 0, Shortest * (i + 2));
    END;
    FOR step := 1 TO edits DO
      WITH buffer = buffers[Below(NUMBER(buffers))], source = buffers[Below(NUMBER(buffers))] DO
        edit := VAL(Below(NUMBER(Edit)), Edit);
        IF buffer.length > Longest THEN edit := Edit.Delete END;
        IF buffer.length < Shortest THEN edit := Edit.Insert END;
        Perform(edit, buffer, source);
        INC(tally.edits[edit]);
        IF step MOD 20 = 0 THEN Compare(buffer, tally) END;
      END;
    END;
    FOR i := FIRST(buffers) TO LAST(buffers) DO Compare(buffers[i], tally) END;
  END Session;

CONST Names = ARRAY Edit OF TEXT{"inserts", "deletes", "pastes", "reversals", "updates", "probes"};

VAR
  sessions := 1;
  total: Tally;
BEGIN
  IF Params.Count > 1 THEN sessions := Scan.Int(Params.Get(1)) END;
  FOR session := 1 TO sessions DO Session(400, total) END;
  FOR edit := FIRST(Edit) TO LAST(Edit) DO
    IO.Put(Fmt.Int(total.edits[edit]) & " " & Names[edit] & "\n");
  END;
  IO.Put(Fmt.Int(total.elements) & " elements compared, checksum " & Fmt.Int(total.checksum) & "\n");
  TRY
    EVAL Slice(FromArray(ARRAY OF Element{1, 2, 3}), 2, 4);
  EXCEPT
    OutOfRange => IO.Put("a slice past the end is refused\n");
  END;
END SequenceTree.
