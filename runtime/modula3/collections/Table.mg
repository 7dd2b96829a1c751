GENERIC MODULE Table(Key, Value);

TYPE
  Entry = BRANDED REF RECORD key: Key.T; value: Value.T; next: Entry END;
  Buckets = REF ARRAY OF Entry;
  Cursor = Iterator BRANDED OBJECT
             table: Default;
             buckets: Buckets;
             visited: CARDINAL := 0;
             entry: Entry := NIL;
           OVERRIDES
             init := Restart;
             next := Next;
           END;

REVEAL
  Default = Public BRANDED OBJECT
              buckets: Buckets;
              count: CARDINAL;
            OVERRIDES
              init := Init;
              get := Get;
              put := Put;
              delete := Delete;
              size := Size;
              iterate := Iterate;
              keyEqual := KeyEqual;
              keyHash := KeyHash;
            END;

(* The number of buckets stays odd, so that keys with a common power of two still spread. *)
PROCEDURE Init (table: Default; sizeHint: CARDINAL): Default =
  BEGIN
    table.buckets := NEW(Buckets, 2 * sizeHint + 11);
    table.count := 0;
    RETURN table;
  END Init;

PROCEDURE Bucket (table: Default; READONLY k: Key.T): INTEGER =
  BEGIN
    RETURN table.keyHash(k) MOD NUMBER(table.buckets^);
  END Bucket;

PROCEDURE Find (table: Default; READONLY k: Key.T): Entry =
  VAR entry := table.buckets[Bucket(table, k)];
  BEGIN
    WHILE entry # NIL AND NOT table.keyEqual(entry.key, k) DO entry := entry.next END;
    RETURN entry;
  END Find;

PROCEDURE Link (table: Default; entry: Entry) =
  VAR bucket := Bucket(table, entry.key);
  BEGIN
    entry.next := table.buckets[bucket];
    table.buckets[bucket] := entry;
  END Link;

PROCEDURE Grow (table: Default) =
  VAR old := table.buckets; entry: Entry;
  BEGIN
    table.buckets := NEW(Buckets, 2 * NUMBER(old^) + 1);
    FOR i := 0 TO LAST(old^) DO
      WHILE old[i] # NIL DO
        entry := old[i];
        old[i] := entry.next;
        Link(table, entry);
      END;
    END;
  END Grow;

PROCEDURE Get (table: Default; READONLY k: Key.T; VAR v: Value.T): BOOLEAN =
  VAR entry := Find(table, k);
  BEGIN
    IF entry # NIL THEN v := entry.value END;
    RETURN entry # NIL;
  END Get;

PROCEDURE Put (table: Default; READONLY k: Key.T; READONLY v: Value.T): BOOLEAN =
  VAR entry := Find(table, k);
  BEGIN
    IF entry # NIL THEN entry.value := v; RETURN TRUE END;
    IF table.count = NUMBER(table.buckets^) THEN Grow(table) END;
    Link(table, NEW(Entry, key := k, value := v));
    INC(table.count);
    RETURN FALSE;
  END Put;

PROCEDURE Delete (table: Default; READONLY k: Key.T; VAR v: Value.T): BOOLEAN =
  VAR entry := Find(table, k); bucket := Bucket(table, k); before := table.buckets[bucket];
  BEGIN
    IF entry = NIL THEN RETURN FALSE END;
    IF before = entry THEN
      table.buckets[bucket] := entry.next;
    ELSE
      WHILE before.next # entry DO before := before.next END;
      before.next := entry.next;
    END;
    v := entry.value;
    DEC(table.count);
    RETURN TRUE;
  END Delete;

PROCEDURE Size (table: Default): CARDINAL =
  BEGIN
    RETURN table.count;
  END Size;

PROCEDURE Iterate (table: Default): Iterator =
  BEGIN
    RETURN Restart(NEW(Cursor, table := table));
  END Iterate;

PROCEDURE Restart (cursor: Cursor): Iterator =
  BEGIN
    cursor.buckets := cursor.table.buckets;
    cursor.visited := 0;
    cursor.entry := NIL;
    RETURN cursor;
  END Restart;

PROCEDURE Next (cursor: Cursor; VAR k: Key.T; VAR v: Value.T): BOOLEAN =
  BEGIN
    WHILE cursor.entry = NIL DO
      IF cursor.visited = NUMBER(cursor.buckets^) THEN RETURN FALSE END;
      cursor.entry := cursor.buckets[cursor.visited];
      INC(cursor.visited);
    END;
    k := cursor.entry.key;
    v := cursor.entry.value;
    cursor.entry := cursor.entry.next;
    RETURN TRUE;
  END Next;

PROCEDURE KeyEqual (<* UNUSED *> table: Default; READONLY k1, k2: Key.T): BOOLEAN =
  BEGIN
    RETURN Key.Equal(k1, k2);
  END KeyEqual;

PROCEDURE KeyHash (<* UNUSED *> table: Default; READONLY k: Key.T): INTEGER =
  BEGIN
    RETURN Key.Hash(k);
  END KeyHash;

BEGIN
END Table.
