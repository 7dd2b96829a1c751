(* An AVL tree: the heights of a node's two subtrees differ by at most one. *)
GENERIC MODULE SortedTable(Key, Value, Tbl);

TYPE
  (* The child at TRUE has the greater keys. *)
  Node = BRANDED REF RECORD
           key: Key.T;
           value: Value.T;
           child := ARRAY BOOLEAN OF Node{NIL, NIL};
           height := 1;
         END;

  Cursor = Iterator BRANDED OBJECT
             table: Default;
             up: BOOLEAN;
             pending: Node;
           OVERRIDES
             init := Restart;
             next := Next;
             seek := Seek;
           END;

  Public = T OBJECT METHODS init (): Default; keyCompare (READONLY k1, k2: Key.T): [-1 .. 1] END;

REVEAL
  Default = Public BRANDED OBJECT
              root: Node := NIL;
              count: CARDINAL := 0;
            OVERRIDES
              init := Init;
              keyCompare := KeyCompare;
              get := Get;
              put := Put;
              delete := Delete;
              size := Size;
              iterate := Iterate;
              iterateOrdered := IterateOrdered;
            END;

PROCEDURE Init (table: Default): Default =
  BEGIN
    table.root := NIL;
    table.count := 0;
    RETURN table;
  END Init;

PROCEDURE KeyCompare (<* UNUSED *> table: Default; READONLY k1, k2: Key.T): [-1 .. 1] =
  BEGIN
    RETURN Key.Compare(k1, k2);
  END KeyCompare;

PROCEDURE Size (table: Default): CARDINAL =
  BEGIN
    RETURN table.count;
  END Size;

PROCEDURE Get (table: Default; READONLY k: Key.T; VAR v: Value.T): BOOLEAN =
  VAR node := table.root;
  BEGIN
    WHILE node # NIL DO
      WITH order = table.keyCompare(k, node.key) DO
        IF order = 0 THEN v := node.value; RETURN TRUE END;
        node := node.child[order > 0];
      END;
    END;
    RETURN FALSE;
  END Get;

PROCEDURE Put (table: Default; READONLY k: Key.T; READONLY v: Value.T): BOOLEAN =
  VAR before := table.count;

  PROCEDURE With (node: Node): Node =
    BEGIN
      IF node = NIL THEN INC(table.count); RETURN NEW(Node, key := k, value := v) END;
      WITH order = table.keyCompare(k, node.key) DO
        IF order = 0 THEN node.value := v; RETURN node END;
        node.child[order > 0] := With(node.child[order > 0]);
      END;
      RETURN Balanced(node);
    END With;

  BEGIN
    table.root := With(table.root);
    RETURN table.count = before;
  END Put;

PROCEDURE Delete (table: Default; READONLY k: Key.T; VAR v: Value.T): BOOLEAN =
  VAR found: Node := NIL;

  PROCEDURE Without (node: Node): Node =
    BEGIN
      IF node = NIL THEN RETURN NIL END;
      WITH order = table.keyCompare(k, node.key) DO
        IF order = 0 THEN found := node; RETURN Joined(node.child[FALSE], node.child[TRUE]) END;
        node.child[order > 0] := Without(node.child[order > 0]);
      END;
      RETURN Balanced(node);
    END Without;

  BEGIN
    table.root := Without(table.root);
    IF found # NIL THEN v := found.value; DEC(table.count) END;
    RETURN found # NIL;
  END Delete;

(* One tree for the two children of a node that has been deleted. *)
PROCEDURE Joined (lower, higher: Node): Node =
  VAR middle := Extreme(higher, FALSE);
  BEGIN
    IF middle = NIL THEN RETURN lower END;
    middle.child[TRUE] := WithoutLeast(higher);
    middle.child[FALSE] := lower;
    RETURN Balanced(middle);
  END Joined;

PROCEDURE WithoutLeast (node: Node): Node =
  BEGIN
    IF node.child[FALSE] = NIL THEN RETURN node.child[TRUE] END;
    node.child[FALSE] := WithoutLeast(node.child[FALSE]);
    RETURN Balanced(node);
  END WithoutLeast;

PROCEDURE Extreme (node: Node; side: BOOLEAN): Node =
  BEGIN
    WHILE node # NIL AND node.child[side] # NIL DO node := node.child[side] END;
    RETURN node;
  END Extreme;

PROCEDURE Height (node: Node): INTEGER =
  BEGIN
    IF node = NIL THEN RETURN 0 ELSE RETURN node.height END;
  END Height;

PROCEDURE Measured (node: Node): Node =
  BEGIN
    node.height := 1 + MAX(Height(node.child[FALSE]), Height(node.child[TRUE]));
    RETURN node;
  END Measured;

(* Lifts the child on one side above its parent. *)
PROCEDURE Rotated (parent: Node; side: BOOLEAN): Node =
  VAR child := parent.child[side];
  BEGIN
    parent.child[side] := child.child[NOT side];
    child.child[NOT side] := Measured(parent);
    RETURN Measured(child);
  END Rotated;

(* The heights of the children differ by at most two. *)
PROCEDURE Balanced (node: Node): Node =
  VAR
    lean := Height(node.child[TRUE]) - Height(node.child[FALSE]);
    side := lean > 0;
    taller := node.child[side];
  BEGIN
    IF ABS(lean) < 2 THEN RETURN Measured(node) END;
    IF Height(taller.child[NOT side]) > Height(taller.child[side]) THEN
      node.child[side] := Rotated(taller, NOT side);
    END;
    RETURN Rotated(node, side);
  END Balanced;

PROCEDURE Iterate (table: Default): Tbl.Iterator =
  BEGIN
    RETURN IterateOrdered(table, TRUE);
  END Iterate;

PROCEDURE IterateOrdered (table: Default; up: BOOLEAN): Iterator =
  BEGIN
    RETURN NEW(Cursor, table := table, up := up, pending := Extreme(table.root, NOT up));
  END IterateOrdered;

PROCEDURE Restart (cursor: Cursor): Tbl.Iterator =
  BEGIN
    cursor.pending := Extreme(cursor.table.root, NOT cursor.up);
    RETURN cursor;
  END Restart;

PROCEDURE Next (cursor: Cursor; VAR k: Key.T; VAR v: Value.T): BOOLEAN =
  VAR node := cursor.pending;
  BEGIN
    IF node = NIL THEN RETURN FALSE END;
    k := node.key;
    v := node.value;
    MoveTo(cursor, node.key, mayEqual := FALSE);
    RETURN TRUE;
  END Next;

PROCEDURE Seek (cursor: Cursor; READONLY key: Key.T) =
  BEGIN
    MoveTo(cursor, key, mayEqual := TRUE);
  END Seek;

(* Finds the nearest node beyond "key" in the cursor's direction. *)
PROCEDURE MoveTo (cursor: Cursor; READONLY key: Key.T; mayEqual: BOOLEAN) =
  VAR node := cursor.table.root; order: INTEGER; isBeyond: BOOLEAN;
  BEGIN
    cursor.pending := NIL;
    WHILE node # NIL DO
      order := cursor.table.keyCompare(node.key, key);
      IF order = 0 THEN isBeyond := mayEqual ELSE isBeyond := (order > 0) = cursor.up END;
      IF isBeyond THEN cursor.pending := node END;
      node := node.child[isBeyond # cursor.up];
    END;
  END MoveTo;

BEGIN
END SortedTable.
