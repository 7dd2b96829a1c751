(* Writes syntax trees as bytes, and reads them back.

   The trees are really graphs: expressions share their symbols and types, record types point back
   to themselves, and procedures call each other. A pickle keeps that sharing. Each copy must have
   the fingerprint of its original and give the same pickle again, and a pickle that is cut short
   must be refused. The optional argument multiplies the number of modules. *)

MODULE Pickler EXPORTS Main;

IMPORT Fmt, IO, Params, Scan, Text, Word;

<*FATAL ANY*>

CONST Modulus = 1000000007;

(* ---------------------------------------------------------------- syntax trees *)

TYPE
  Kind = {Scalar, Pointer, Record, Variable, Procedure, Number, Use, Binary, Call,
          Assign, If, While, Module};
  Operator = {Add, Subtract, Multiply, Less, Equal};
  Position = RECORD line: CARDINAL; column: [0 .. 255] END;
  List = REF ARRAY OF Node;

  (* One method describes a node's parts to a stream, which may write them or read them. *)
  Node = OBJECT
    kind: Kind;
    at: Position;
    visitor: Stream := NIL;
    serial: CARDINAL := 0;
  METHODS
    transfer (stream: Stream) RAISES {Corrupt};
  END;

  Scalar = Node OBJECT bits: INTEGER OVERRIDES transfer := TransferScalar END;
  Pointer = Node OBJECT target: Node OVERRIDES transfer := TransferPointer END;
  Record = Node OBJECT fields: List := NIL OVERRIDES transfer := TransferRecord END;
  Symbol = Node OBJECT name: TEXT; type: Node OVERRIDES transfer := TransferSymbol END;
  Procedure = Symbol OBJECT locals, body: List := NIL OVERRIDES transfer := TransferProcedure END;
  Number = Node OBJECT value: INTEGER OVERRIDES transfer := TransferNumber END;
  Use = Node OBJECT symbol: Node OVERRIDES transfer := TransferUse END;
  Call = Use OBJECT arguments: List := NIL OVERRIDES transfer := TransferCall END;
  Pair = Node OBJECT left, right: Node OVERRIDES transfer := TransferPair END;
  Binary = Pair OBJECT operator: Operator OVERRIDES transfer := TransferBinary END;
  While = Node OBJECT condition: Node; body: List := NIL OVERRIDES transfer := TransferWhile END;
  If = While OBJECT otherwise: List := NIL OVERRIDES transfer := TransferIf END;
  Module = Node OBJECT declarations: List := NIL OVERRIDES transfer := TransferModule END;

  Stream = OBJECT METHODS
    integer (VAR value: INTEGER) RAISES {Corrupt};
    text (VAR value: TEXT) RAISES {Corrupt};
    node (VAR value: Node) RAISES {Corrupt};
    list (VAR value: List) RAISES {Corrupt} := TransferList;
  END;

EXCEPTION Corrupt(TEXT);

PROCEDURE Create (kind: Kind; at: Position): Node =
  VAR node: Node;
  BEGIN
    CASE kind OF
    | Kind.Scalar => node := NEW(Scalar);
    | Kind.Pointer => node := NEW(Pointer);
    | Kind.Record => node := NEW(Record);
    | Kind.Variable => node := NEW(Symbol);
    | Kind.Procedure => node := NEW(Procedure);
    | Kind.Number => node := NEW(Number);
    | Kind.Use => node := NEW(Use);
    | Kind.Binary => node := NEW(Binary, operator := Operator.Add);
    | Kind.Call => node := NEW(Call);
    | Kind.Assign => node := NEW(Pair);
    | Kind.If => node := NEW(If);
    | Kind.While => node := NEW(While);
    | Kind.Module => node := NEW(Module);
    END;
    node.kind := kind;
    node.at := at;
    RETURN node;
  END Create;

PROCEDURE TransferScalar (self: Scalar; stream: Stream) RAISES {Corrupt} =
  BEGIN
    stream.integer(self.bits);
  END TransferScalar;

PROCEDURE TransferPointer (self: Pointer; stream: Stream) RAISES {Corrupt} =
  BEGIN
    stream.node(self.target);
  END TransferPointer;

PROCEDURE TransferRecord (self: Record; stream: Stream) RAISES {Corrupt} =
  BEGIN
    stream.list(self.fields);
  END TransferRecord;

PROCEDURE TransferSymbol (self: Symbol; stream: Stream) RAISES {Corrupt} =
  BEGIN
    stream.text(self.name);
    stream.node(self.type);
  END TransferSymbol;

PROCEDURE TransferProcedure (self: Procedure; stream: Stream) RAISES {Corrupt} =
  BEGIN
    Symbol.transfer(self, stream);
    stream.list(self.locals);
    stream.list(self.body);
  END TransferProcedure;

PROCEDURE TransferNumber (self: Number; stream: Stream) RAISES {Corrupt} =
  BEGIN
    stream.integer(self.value);
  END TransferNumber;

PROCEDURE TransferUse (self: Use; stream: Stream) RAISES {Corrupt} =
  BEGIN
    stream.node(self.symbol);
  END TransferUse;

PROCEDURE TransferCall (self: Call; stream: Stream) RAISES {Corrupt} =
  BEGIN
    Use.transfer(self, stream);
    stream.list(self.arguments);
  END TransferCall;

PROCEDURE TransferPair (self: Pair; stream: Stream) RAISES {Corrupt} =
  BEGIN
    stream.node(self.left);
    stream.node(self.right);
  END TransferPair;

PROCEDURE TransferBinary (self: Binary; stream: Stream) RAISES {Corrupt} =
  VAR code: INTEGER := ORD(self.operator);
  BEGIN
    stream.integer(code);
    IF code < 0 OR code > ORD(LAST(Operator)) THEN RAISE Corrupt("no such operator") END;
    self.operator := VAL(code, Operator);
    Pair.transfer(self, stream);
  END TransferBinary;

PROCEDURE TransferWhile (self: While; stream: Stream) RAISES {Corrupt} =
  BEGIN
    stream.node(self.condition);
    stream.list(self.body);
  END TransferWhile;

PROCEDURE TransferIf (self: If; stream: Stream) RAISES {Corrupt} =
  BEGIN
    While.transfer(self, stream);
    stream.list(self.otherwise);
  END TransferIf;

PROCEDURE TransferModule (self: Module; stream: Stream) RAISES {Corrupt} =
  BEGIN
    stream.list(self.declarations);
  END TransferModule;

PROCEDURE TransferList (stream: Stream; VAR list: List) RAISES {Corrupt} =
  VAR length: INTEGER := 0;
  BEGIN
    IF list # NIL THEN length := NUMBER(list^) END;
    stream.integer(length);
    IF length < 0 THEN RAISE Corrupt("a list of negative length") END;
    IF list = NIL THEN list := NEW(List, length) END;
    FOR i := 0 TO length - 1 DO stream.node(list[i]) END;
  END TransferList;

(* ---------------------------------------------------------------- writing *)

(* A node starts with a tag: its kind, or else one of these. Lines are written as differences. *)
CONST
  NilTag = NUMBER(Kind);
  SeenTag = NilTag + 1;

TYPE
  Byte = [0 .. 255];
  Bytes = REF ARRAY OF Byte;

  Writer = Stream OBJECT
    bytes: Bytes;
    length, nodes, shared, line: CARDINAL := 0;
  OVERRIDES
    integer := WriteInteger;
    text := WriteText;
    node := WriteNode;
  END;

PROCEDURE WriteByte (writer: Writer; byte: Byte) =
  BEGIN
    IF writer.length = NUMBER(writer.bytes^) THEN
      WITH larger = NEW(Bytes, 2 * writer.length) DO
        SUBARRAY(larger^, 0, writer.length) := writer.bytes^;
        writer.bytes := larger;
      END;
    END;
    writer.bytes[writer.length] := byte;
    INC(writer.length);
  END WriteByte;

(* Seven bits to a byte, lowest first. The top bit says that more follow. *)
PROCEDURE WriteCardinal (writer: Writer; value: CARDINAL) =
  BEGIN
    WHILE value >= 128 DO
      WriteByte(writer, Word.Or(Word.And(value, 127), 128));
      value := Word.RightShift(value, 7);
    END;
    WriteByte(writer, value);
  END WriteCardinal;

PROCEDURE WriteInteger (writer: Writer; VAR value: INTEGER) =
  BEGIN
    WriteCardinal(writer, 2 * ABS(value) - ORD(value < 0));
  END WriteInteger;

PROCEDURE WriteText (writer: Writer; VAR value: TEXT) =
  BEGIN
    WriteCardinal(writer, Text.Length(value));
    FOR i := 0 TO Text.Length(value) - 1 DO WriteByte(writer, ORD(Text.GetChar(value, i))) END;
  END WriteText;

PROCEDURE WriteNode (writer: Writer; VAR node: Node) RAISES {Corrupt} =
  VAR step: INTEGER;
  BEGIN
    IF node = NIL THEN
      WriteByte(writer, NilTag);
    ELSIF node.visitor = writer THEN
      WriteByte(writer, SeenTag);
      WriteCardinal(writer, node.serial);
      INC(writer.shared);
    ELSE
      node.visitor := writer;
      node.serial := writer.nodes;
      INC(writer.nodes);
      WriteByte(writer, ORD(node.kind));
      step := node.at.line - writer.line;
      writer.line := node.at.line;
      writer.integer(step);
      WriteByte(writer, node.at.column);
      node.transfer(writer);
    END;
  END WriteNode;

PROCEDURE Pickle (root: Node): Writer RAISES {Corrupt} =
  VAR writer := NEW(Writer, bytes := NEW(Bytes, 256));
  BEGIN
    writer.node(root);
    RETURN writer;
  END Pickle;

(* ---------------------------------------------------------------- reading *)

TYPE
  Reader = Stream OBJECT
    bytes: Bytes;
    limit: CARDINAL;
    seen: List;
    position, nodes, line: CARDINAL := 0;
  OVERRIDES
    integer := ReadInteger;
    text := ReadText;
    node := ReadNode;
  END;

PROCEDURE ReadByte (reader: Reader): Byte RAISES {Corrupt} =
  BEGIN
    IF reader.position = reader.limit THEN RAISE Corrupt("the pickle ends too soon") END;
    INC(reader.position);
    RETURN reader.bytes[reader.position - 1];
  END ReadByte;

PROCEDURE ReadCardinal (reader: Reader): CARDINAL RAISES {Corrupt} =
  VAR value, shift, byte := 0;
  BEGIN
    REPEAT
      byte := ReadByte(reader);
      value := Word.Or(value, Word.Shift(Word.And(byte, 127), shift));
      INC(shift, 7);
    UNTIL byte < 128;
    RETURN value;
  END ReadCardinal;

PROCEDURE ReadInteger (reader: Reader; VAR value: INTEGER) RAISES {Corrupt} =
  BEGIN
    value := ReadCardinal(reader);
    IF value MOD 2 = 0 THEN value := value DIV 2 ELSE value := -((value + 1) DIV 2) END;
  END ReadInteger;

PROCEDURE ReadText (reader: Reader; VAR value: TEXT) RAISES {Corrupt} =
  VAR
    chars: ARRAY [0 .. 31] OF CHAR;
    length := ReadCardinal(reader);
  BEGIN
    IF length > NUMBER(chars) THEN RAISE Corrupt("a name is too long") END;
    FOR i := 0 TO length - 1 DO chars[i] := VAL(ReadByte(reader), CHAR) END;
    value := Text.FromChars(SUBARRAY(chars, 0, length));
  END ReadText;

PROCEDURE Remember (reader: Reader; node: Node) =
  BEGIN
    IF reader.nodes = NUMBER(reader.seen^) THEN
      WITH larger = NEW(List, 2 * reader.nodes) DO
        SUBARRAY(larger^, 0, reader.nodes) := reader.seen^;
        reader.seen := larger;
      END;
    END;
    reader.seen[reader.nodes] := node;
    INC(reader.nodes);
  END Remember;

PROCEDURE ReadNode (reader: Reader; VAR node: Node) RAISES {Corrupt} =
  VAR
    tag := ReadByte(reader);
    step: INTEGER;
    at: Position;
  BEGIN
    IF tag = NilTag THEN
      node := NIL;
    ELSIF tag = SeenTag THEN
      WITH serial = ReadCardinal(reader) DO
        IF serial >= reader.nodes THEN RAISE Corrupt("a reference to a later node") END;
        node := reader.seen[serial];
      END;
    ELSIF tag < NilTag THEN
      reader.integer(step);
      INC(reader.line, step);
      at.line := reader.line;
      at.column := ReadByte(reader);
      node := Create(VAL(tag, Kind), at);
      Remember(reader, node);
      node.transfer(reader);
    ELSE
      RAISE Corrupt("no such tag");
    END;
  END ReadNode;

PROCEDURE Unpickle (bytes: Bytes; length: CARDINAL): Node RAISES {Corrupt} =
  VAR root: Node := NIL;
  BEGIN
    NEW(Reader, bytes := bytes, limit := length, seen := NEW(List, 64)).node(root);
    RETURN root;
  END Unpickle;

(* ---------------------------------------------------------------- a second opinion *)

(* Walks a module without the transfer methods. It stops at the names of symbols that are used. *)
PROCEDURE Fingerprint (root: Node): INTEGER =
  VAR hash := 0;

  PROCEDURE Mix (value: INTEGER) =
    BEGIN
      hash := (hash * 31 + value) MOD Modulus;
    END Mix;

  PROCEDURE Name (symbol: Symbol) =
    BEGIN
      FOR i := 0 TO Text.Length(symbol.name) - 1 DO Mix(ORD(Text.GetChar(symbol.name, i))) END;
      IF symbol.type # NIL THEN Mix(symbol.type.at.line) END;
    END Name;

  PROCEDURE Each (list: List) =
    BEGIN
      FOR i := FIRST(list^) TO LAST(list^) DO Walk(list[i]) END;
    END Each;

  PROCEDURE Walk (node: Node) =
    BEGIN
      Mix(ORD(node.kind) + 16 * node.at.column + 4096 * node.at.line);
      TYPECASE node OF
      | Module (m) => Each(m.declarations);
      | Scalar (s) => Mix(s.bits);
      | Pointer (p) => Mix(p.target.at.line);
      | Record (r) => Each(r.fields);
      | Procedure (p) => Name(p); Each(p.locals); Each(p.body);
      | Symbol (s) => Name(s);
      | Number (n) => Mix(n.value);
      | Call (c) => Name(c.symbol); Each(c.arguments);
      | Use (u) => Name(u.symbol);
      | Binary (b) => Mix(ORD(b.operator)); Walk(b.left); Walk(b.right);
      | Pair (p) => Walk(p.left); Walk(p.right);
      | If (i) => Walk(i.condition); Each(i.body); Each(i.otherwise);
      | While (w) => Walk(w.condition); Each(w.body);
      END;
    END Walk;

  BEGIN
    Walk(root);
    RETURN hash;
  END Fingerprint;

(* ---------------------------------------------------------------- inventing a module *)

CONST
  Types = 10;
  Procedures = 20;
  Stems = ARRAY OF TEXT{"count", "next", "left", "total", "visit", "size"};

VAR seed := 1991;

PROCEDURE Below (limit: INTEGER): INTEGER =
  BEGIN
    seed := (seed * 1103515245 + 12345) MOD 2147483648;
    RETURN seed DIV 256 MOD limit;
  END Below;

PROCEDURE InventModule (): Module =
  VAR
    declarations := NEW(List, Types + Procedures);
    locals: List;
    here := Position{1, 0};

  PROCEDURE Make (kind: Kind): Node =
    BEGIN
      IF kind IN SET OF Kind{Kind.Number .. Kind.Call} THEN
        here.column := MIN(here.column + 3, 255);
      ELSE
        here := Position{here.line + 1, 2};
      END;
      RETURN Create(kind, here);
    END Make;

  PROCEDURE Several (count: INTEGER; invent: PROCEDURE (depth: INTEGER): Node; depth := 0): List =
    VAR list := NEW(List, count);
    BEGIN
      FOR i := 0 TO count - 1 DO list[i] := invent(depth) END;
      RETURN list;
    END Several;

  PROCEDURE Named (symbol: Symbol): Symbol =
    BEGIN
      symbol.name := Stems[Below(NUMBER(Stems))] & Fmt.Int(here.line);
      symbol.type := declarations[Below(Types)];
      RETURN symbol;
    END Named;

  PROCEDURE Variable (<*UNUSED*> depth: INTEGER): Node =
    BEGIN
      RETURN Named(Make(Kind.Variable));
    END Variable;

  PROCEDURE Local (): Node =
    VAR use: Use := Make(Kind.Use);
    BEGIN
      use.symbol := locals[Below(NUMBER(locals^))];
      RETURN use;
    END Local;

  PROCEDURE Expression (depth: INTEGER): Node =
    BEGIN
      CASE Below(3 + 4 * MIN(depth, 1)) OF
      | 0 =>
          WITH number = NARROW(Make(Kind.Number), Number) DO
            number.value := Below(3000) - 500;
            RETURN number;
          END;
      | 1, 2 => RETURN Local();
      | 3 =>
          WITH call = NARROW(Make(Kind.Call), Call) DO
            call.symbol := declarations[Types + Below(Procedures)];
            call.arguments := Several(Below(4), Expression, depth - 1);
            RETURN call;
          END;
      ELSE
        WITH binary = NARROW(Make(Kind.Binary), Binary) DO
          binary.operator := VAL(Below(NUMBER(Operator)), Operator);
          binary.left := Expression(depth - 1);
          binary.right := Expression(depth - 1);
          RETURN binary;
        END;
      END;
    END Expression;

  PROCEDURE Statement (depth: INTEGER): Node =
    CONST Kinds = ARRAY OF Kind{Kind.Assign, Kind.Assign, Kind.If, Kind.While};
    VAR node := Make(Kinds[Below(2 + 2 * MIN(depth, 1))]);
    BEGIN
      TYPECASE node OF
      | Pair (assign) =>
          assign.left := Local();
          assign.right := Expression(3);
      | While (guarded) =>
          guarded.condition := Expression(2);
          guarded.body := Several(1 + Below(3), Statement, depth - 1);
          IF node.kind = Kind.If THEN
            NARROW(node, If).otherwise := Several(Below(3), Statement, depth - 1);
          END;
      END;
      RETURN node;
    END Statement;

  VAR module: Module := Make(Kind.Module);
  BEGIN
    FOR i := 0 TO Types - 1 DO declarations[i] := Make(VAL(i MOD 3, Kind)) END;
    FOR i := Types TO LAST(declarations^) DO declarations[i] := Named(Make(Kind.Procedure)) END;
    FOR i := 0 TO LAST(declarations^) DO
      TYPECASE declarations[i] OF
      | Scalar (scalar) => scalar.bits := 8 * (1 + Below(8));
      | Pointer (pointer) => pointer.target := declarations[i + 1];
      | Record (record) => record.fields := Several(2 + Below(4), Variable);
      | Procedure (procedure) =>
          locals := Several(2 + Below(5), Variable);
          procedure.locals := locals;
          procedure.body := Several(2 + Below(4), Statement, 2);
      END;
    END;
    module.declarations := declarations;
    RETURN module;
  END InventModule;

(* ---------------------------------------------------------------- the main program *)

PROCEDURE Run (modules: INTEGER) =
  VAR
    nodes, shared, bytes, checksum, fingerprints := 0;
    original, copy: Node;
    first, second: Writer;
  BEGIN
    FOR round := 1 TO modules DO
      original := InventModule();
      first := Pickle(original);
      copy := Unpickle(first.bytes, first.length);
      second := Pickle(copy);
      WITH pickle = SUBARRAY(first.bytes^, 0, first.length), expected = Fingerprint(original) DO
        <*ASSERT pickle = SUBARRAY(second.bytes^, 0, second.length)*>
        <*ASSERT Fingerprint(copy) = expected*>
        fingerprints := (fingerprints + expected) MOD Modulus;
        FOR i := 0 TO LAST(pickle) DO checksum := (checksum * 31 + pickle[i]) MOD Modulus END;
      END;
      INC(nodes, first.nodes);
      INC(shared, first.shared);
      INC(bytes, first.length);
    END;
    IO.Put(Fmt.Int(nodes) & " nodes and " & Fmt.Int(shared) & " shared references in "
             & Fmt.Int(bytes) & " bytes\n");
    IO.Put("checksum " & Fmt.Int(checksum) & ", fingerprint " & Fmt.Int(fingerprints) & "\n");
    TRY
      EVAL Unpickle(first.bytes, first.length DIV 2);
      IO.Put("half a pickle was accepted\n");
    EXCEPT
      Corrupt (problem) => IO.Put("half a pickle: " & problem & "\n");
    END;
  END Run;

VAR scale := 1;
BEGIN
  IF Params.Count > 1 THEN scale := Scan.Int(Params.Get(1)) END;
  Run(3 * scale);
END Pickler.
