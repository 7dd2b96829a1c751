(* A small Lisp: a reader, an evaluator with closures and tail calls, and a printer.

   It runs a few classic programs, and compares what each prints with the known answer.
   The optional argument multiplies the number of runs. *)

MODULE Lisp EXPORTS Main;

IMPORT Fmt, IO, Params, Scan, Text, TextWr, Wr;

<*FATAL ANY*>

TYPE
  (* NIL is the empty list, and the only false value. *)
  Value = REFANY;
  Number = REF INTEGER;
  Pair = REF RECORD head, tail: Value END;

  Form = {Ordinary, Quote, If, Cond, Define, Set, Lambda, Let, Begin};
  Symbol = REF RECORD
    name: TEXT;
    form := Form.Ordinary;
    defined := FALSE;
    global: Value := NIL;
    next: Symbol;
  END;

  Environment = REF RECORD symbol: Symbol; value: Value; outer: Environment END;
  Closure = REF RECORD parameters, body: Pair; environment: Environment END;

  Action = PROCEDURE (READONLY arguments: ARRAY OF Value): Value RAISES {Error};
  Primitive = REF RECORD arity: CARDINAL; action: Action END;

EXCEPTION Error(TEXT);

(* ---------------------------------------------------------------- values *)

VAR
  symbols := ARRAY [0 .. 63] OF Symbol{NIL, ..};
  true: Symbol;

PROCEDURE Intern (name: TEXT): Symbol =
  VAR
    hash := 0;
    symbol: Symbol;
  BEGIN
    FOR i := 0 TO Text.Length(name) - 1 DO
      hash := (hash * 5 + ORD(Text.GetChar(name, i))) MOD NUMBER(symbols);
    END;
    WITH bucket = symbols[hash] DO
      symbol := bucket;
      WHILE symbol # NIL AND NOT Text.Equal(symbol.name, name) DO symbol := symbol.next END;
      IF symbol = NIL THEN
        symbol := NEW(Symbol, name := name, next := bucket);
        bucket := symbol;
      END;
    END;
    RETURN symbol;
  END Intern;

PROCEDURE Cons (head, tail: Value): Pair =
  BEGIN
    RETURN NEW(Pair, head := head, tail := tail);
  END Cons;

PROCEDURE Box (value: INTEGER): Number =
  VAR number := NEW(Number);
  BEGIN
    number^ := value;
    RETURN number;
  END Box;

PROCEDURE Truth (holds: BOOLEAN): Value =
  BEGIN
    IF holds THEN RETURN true ELSE RETURN NIL END;
  END Truth;

PROCEDURE AsPair (value: Value): Pair RAISES {Error} =
  BEGIN
    IF value = NIL OR NOT ISTYPE(value, Pair) THEN RAISE Error("not a pair: " & Show(value)) END;
    RETURN value;
  END AsPair;

PROCEDURE AsInteger (value: Value): INTEGER RAISES {Error} =
  BEGIN
    TYPECASE value OF
    | NULL => RAISE Error("not a number: ()");
    | Number (number) => RETURN number^;
    ELSE
      RAISE Error("not a number: " & Show(value));
    END;
  END AsInteger;

(* Returns the head of a list, and steps past it. *)
PROCEDURE Pop (VAR list: Pair): Value RAISES {Error} =
  VAR first := list;
  BEGIN
    IF first = NIL THEN RAISE Error("a form is too short") END;
    list := first.tail;
    RETURN first.head;
  END Pop;

(* ---------------------------------------------------------------- printing *)

PROCEDURE Print (wr: Wr.T; value: Value) =
  BEGIN
    TYPECASE value OF
    | NULL => Wr.PutText(wr, "()");
    | Number (number) => Wr.PutText(wr, Fmt.Int(number^));
    | Symbol (symbol) => Wr.PutText(wr, symbol.name);
    | Pair (pair) =>
        Wr.PutChar(wr, '(');
        PrintElements(wr, pair);
        Wr.PutChar(wr, ')');
    | Closure, Primitive => Wr.PutText(wr, "<procedure>");
    END;
  END Print;

PROCEDURE PrintElements (wr: Wr.T; pair: Pair) =
  BEGIN
    LOOP
      Print(wr, pair.head);
      TYPECASE pair.tail OF
      | NULL => EXIT;
      | Pair (rest) =>
          Wr.PutChar(wr, ' ');
          pair := rest;
      ELSE
        Wr.PutText(wr, " . ");
        Print(wr, pair.tail);
        EXIT;
      END;
    END;
  END PrintElements;

PROCEDURE Show (value: Value): TEXT =
  VAR wr := TextWr.New();
  BEGIN
    Print(wr, value);
    RETURN TextWr.ToText(wr);
  END Show;

(* ---------------------------------------------------------------- reading *)

CONST
  EndOfText = '\000';
  Digits = SET OF CHAR{'0' .. '9'};
  Delimiters = SET OF CHAR{EndOfText, ' ', '(', ')', '\''};

TYPE Scanner = RECORD source: TEXT; position: CARDINAL := 0 END;

PROCEDURE Peek (READONLY scanner: Scanner): CHAR =
  BEGIN
    IF scanner.position = Text.Length(scanner.source) THEN RETURN EndOfText END;
    RETURN Text.GetChar(scanner.source, scanner.position);
  END Peek;

PROCEDURE Accept (VAR scanner: Scanner; c: CHAR): BOOLEAN =
  BEGIN
    WHILE Peek(scanner) = ' ' DO INC(scanner.position) END;
    IF Peek(scanner) # c THEN RETURN FALSE END;
    INC(scanner.position);
    RETURN TRUE;
  END Accept;

PROCEDURE ReadAtom (VAR scanner: Scanner): Value RAISES {Error} =
  VAR
    start := scanner.position;
    number := 0;
  BEGIN
    IF Peek(scanner) IN Digits THEN
      WHILE Peek(scanner) IN Digits DO
        number := 10 * number + ORD(Peek(scanner)) - ORD('0');
        INC(scanner.position);
      END;
      RETURN Box(number);
    END;
    WHILE NOT Peek(scanner) IN Delimiters DO INC(scanner.position) END;
    IF scanner.position = start THEN RAISE Error("unbalanced parentheses") END;
    RETURN Intern(Text.Sub(scanner.source, start, scanner.position - start));
  END ReadAtom;

PROCEDURE Read (VAR scanner: Scanner): Value RAISES {Error} =
  VAR first, last: Pair := NIL;
  BEGIN
    IF Accept(scanner, '\'') THEN RETURN Cons(Intern("quote"), Cons(Read(scanner), NIL)) END;
    IF NOT Accept(scanner, '(') THEN RETURN ReadAtom(scanner) END;
    WHILE NOT Accept(scanner, ')') DO
      WITH cell = Cons(Read(scanner), NIL) DO
        IF first = NIL THEN first := cell ELSE last.tail := cell END;
        last := cell;
      END;
    END;
    RETURN first;
  END Read;

(* ---------------------------------------------------------------- evaluating *)

PROCEDURE Bind (symbol: Symbol; value: Value; outer: Environment): Environment =
  BEGIN
    RETURN NEW(Environment, symbol := symbol, value := value, outer := outer);
  END Bind;

PROCEDURE Find (symbol: Symbol; environment: Environment): Environment RAISES {Error} =
  BEGIN
    WHILE environment # NIL AND environment.symbol # symbol DO environment := environment.outer END;
    IF environment = NIL AND NOT symbol.defined THEN RAISE Error("unbound: " & symbol.name) END;
    RETURN environment;
  END Find;

PROCEDURE Define (symbol: Symbol; value: Value): Symbol =
  BEGIN
    symbol.defined := TRUE;
    symbol.global := value;
    RETURN symbol;
  END Define;

PROCEDURE EvalDefine (operands: Pair; environment: Environment): Value RAISES {Error} =
  BEGIN
    TYPECASE Pop(operands) OF
    | Pair (heading) =>
        RETURN Define(heading.head, NEW(Closure, parameters := heading.tail, body := operands,
                                        environment := environment));
    | Symbol (symbol) => RETURN Define(symbol, Eval(Pop(operands), environment));
    END;
  END EvalDefine;

PROCEDURE EvalSet (operands: Pair; environment: Environment): Value RAISES {Error} =
  VAR
    symbol: Symbol := Pop(operands);
    value := Eval(Pop(operands), environment);
    binding := Find(symbol, environment);
  BEGIN
    IF binding = NIL THEN symbol.global := value ELSE binding.value := value END;
    RETURN value;
  END EvalSet;

PROCEDURE BindLet (bindings: Pair; environment: Environment): Environment RAISES {Error} =
  VAR inner := environment;
  BEGIN
    WHILE bindings # NIL DO
      WITH binding = AsPair(Pop(bindings)) DO
        inner := Bind(binding.head, Eval(AsPair(binding.tail).head, environment), inner);
      END;
    END;
    RETURN inner;
  END BindLet;

PROCEDURE BindArguments (closure: Closure; operands: Pair; caller: Environment): Environment
  RAISES {Error} =
  VAR
    parameters := closure.parameters;
    inner := closure.environment;
  BEGIN
    WHILE parameters # NIL AND operands # NIL DO
      inner := Bind(Pop(parameters), Eval(Pop(operands), caller), inner);
    END;
    IF parameters # NIL OR operands # NIL THEN RAISE Error("wrong number of arguments") END;
    RETURN inner;
  END BindArguments;

PROCEDURE CallPrimitive (primitive: Primitive; operands: Pair; environment: Environment): Value
  RAISES {Error} =
  VAR
    arguments: ARRAY [0 .. 3] OF Value;
    count := 0;
  BEGIN
    WHILE operands # NIL AND count < NUMBER(arguments) DO
      arguments[count] := Eval(Pop(operands), environment);
      INC(count);
    END;
    IF count # primitive.arity THEN RAISE Error("wrong number of arguments") END;
    RETURN primitive.action(SUBARRAY(arguments, 0, count));
  END CallPrimitive;

(* Evaluates all but the last expression of a body, and returns that one for a tail call. *)
PROCEDURE LastOf (body: Pair; environment: Environment): Value RAISES {Error} =
  VAR expression := Pop(body);
  BEGIN
    WHILE body # NIL DO
      EVAL Eval(expression, environment);
      expression := Pop(body);
    END;
    RETURN expression;
  END LastOf;

PROCEDURE ChooseClause (clauses: Pair; environment: Environment): Value RAISES {Error} =
  BEGIN
    WHILE clauses # NIL DO
      WITH clause = AsPair(Pop(clauses)) DO
        IF Eval(clause.head, environment) # NIL THEN RETURN LastOf(clause.tail, environment) END;
      END;
    END;
    RETURN NIL;
  END ChooseClause;

PROCEDURE FormOf (operator: Value): Form =
  BEGIN
    IF operator # NIL AND ISTYPE(operator, Symbol) THEN RETURN NARROW(operator, Symbol).form END;
    RETURN Form.Ordinary;
  END FormOf;

PROCEDURE Eval (expression: Value; environment: Environment): Value RAISES {Error} =
  VAR
    operator: Value;
    operands: Pair;
  BEGIN
    LOOP
      TYPECASE expression OF
      | NULL => RETURN NIL;
      | Symbol (symbol) =>
          WITH binding = Find(symbol, environment) DO
            IF binding = NIL THEN RETURN symbol.global ELSE RETURN binding.value END;
          END;
      | Pair (pair) =>
          operator := pair.head;
          operands := pair.tail;
      ELSE
        RETURN expression;
      END;

      CASE FormOf(operator) OF
      | Form.Quote => RETURN Pop(operands);
      | Form.Define => RETURN EvalDefine(operands, environment);
      | Form.Set => RETURN EvalSet(operands, environment);
      | Form.Begin => expression := LastOf(operands, environment);
      | Form.Cond => expression := ChooseClause(operands, environment);
      | Form.If =>
          IF Eval(Pop(operands), environment) = NIL THEN EVAL Pop(operands) END;
          expression := Pop(operands);
      | Form.Let =>
          environment := BindLet(Pop(operands), environment);
          expression := LastOf(operands, environment);
      | Form.Lambda =>
          WITH parameters = Pop(operands) DO
            RETURN NEW(Closure, parameters := parameters, body := operands,
                       environment := environment);
          END;
      | Form.Ordinary =>
          TYPECASE Eval(operator, environment) OF
          | NULL => RAISE Error("cannot call " & Show(operator));
          | Primitive (primitive) => RETURN CallPrimitive(primitive, operands, environment);
          | Closure (closure) =>
              environment := BindArguments(closure, operands, environment);
              expression := LastOf(closure.body, environment);
          ELSE
            RAISE Error("cannot call " & Show(operator));
          END;
      END;
    END;
  END Eval;

(* ---------------------------------------------------------------- primitives *)

PROCEDURE Add (READONLY arguments: ARRAY OF Value): Value RAISES {Error} =
  BEGIN
    RETURN Box(AsInteger(arguments[0]) + AsInteger(arguments[1]));
  END Add;

PROCEDURE Subtract (READONLY arguments: ARRAY OF Value): Value RAISES {Error} =
  BEGIN
    RETURN Box(AsInteger(arguments[0]) - AsInteger(arguments[1]));
  END Subtract;

PROCEDURE Multiply (READONLY arguments: ARRAY OF Value): Value RAISES {Error} =
  BEGIN
    RETURN Box(AsInteger(arguments[0]) * AsInteger(arguments[1]));
  END Multiply;

PROCEDURE Modulo (READONLY arguments: ARRAY OF Value): Value RAISES {Error} =
  VAR divisor := AsInteger(arguments[1]);
  BEGIN
    IF divisor = 0 THEN RAISE Error("division by zero") END;
    RETURN Box(AsInteger(arguments[0]) MOD divisor);
  END Modulo;

PROCEDURE Less (READONLY arguments: ARRAY OF Value): Value RAISES {Error} =
  BEGIN
    RETURN Truth(AsInteger(arguments[0]) < AsInteger(arguments[1]));
  END Less;

PROCEDURE Equal (READONLY arguments: ARRAY OF Value): Value RAISES {Error} =
  BEGIN
    RETURN Truth(AsInteger(arguments[0]) = AsInteger(arguments[1]));
  END Equal;

PROCEDURE Same (READONLY arguments: ARRAY OF Value): Value =
  BEGIN
    RETURN Truth(arguments[0] = arguments[1]);
  END Same;

PROCEDURE IsNull (READONLY arguments: ARRAY OF Value): Value =
  BEGIN
    RETURN Truth(arguments[0] = NIL);
  END IsNull;

PROCEDURE IsPair (READONLY arguments: ARRAY OF Value): Value =
  BEGIN
    RETURN Truth(arguments[0] # NIL AND ISTYPE(arguments[0], Pair));
  END IsPair;

PROCEDURE MakePair (READONLY arguments: ARRAY OF Value): Value =
  BEGIN
    RETURN Cons(arguments[0], arguments[1]);
  END MakePair;

PROCEDURE Head (READONLY arguments: ARRAY OF Value): Value RAISES {Error} =
  BEGIN
    RETURN AsPair(arguments[0]).head;
  END Head;

PROCEDURE Tail (READONLY arguments: ARRAY OF Value): Value RAISES {Error} =
  BEGIN
    RETURN AsPair(arguments[0]).tail;
  END Tail;

PROCEDURE Install () =
  CONST
    Keywords = ARRAY [Form.Quote .. Form.Begin] OF TEXT{
      "quote", "if", "cond", "define", "set!", "lambda", "let", "begin"};

  PROCEDURE Provide (name: TEXT; arity: CARDINAL; action: Action) =
    BEGIN
      EVAL Define(Intern(name), NEW(Primitive, arity := arity, action := action));
    END Provide;

  BEGIN
    FOR form := FIRST(Keywords) TO LAST(Keywords) DO Intern(Keywords[form]).form := form END;
    true := Intern("t");
    EVAL Define(true, true);
    Provide("+", 2, Add);
    Provide("-", 2, Subtract);
    Provide("*", 2, Multiply);
    Provide("mod", 2, Modulo);
    Provide("<", 2, Less);
    Provide("=", 2, Equal);
    Provide("eq?", 2, Same);
    Provide("null?", 1, IsNull);
    Provide("pair?", 1, IsPair);
    Provide("cons", 2, MakePair);
    Provide("car", 1, Head);
    Provide("cdr", 1, Tail);
  END Install;

(* ---------------------------------------------------------------- the programs *)

TYPE Exercise = RECORD title, source, answer: TEXT END;

CONST
  Prelude =
    "(define (range a b) (if (< b a) '() (cons a (range (+ a 1) b)))) "
      & "(define (map f l) (if l (cons (f (car l)) (map f (cdr l))) '())) "
      & "(define (fold f z l) (if l (fold f (f z (car l)) (cdr l)) z)) "
      & "(define (append a b) (if a (cons (car a) (append (cdr a) b)) b)) "
      & "(define (keep f l) (cond ((null? l) l) ((f (car l)) (cons (car l) (keep f (cdr l)))) "
      & "  (t (keep f (cdr l))))) "
      & "(define (list3 a b c) (cons a (cons b (cons c '()))))";

  Exercises = ARRAY OF Exercise{
    Exercise{"fibonacci",
             "(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))) (fib 13)", "233"},
    Exercise{"primes",
             "(define (sieve l) (if l (cons (car l) (sieve (keep "
               & "(lambda (n) (< 0 (mod n (car l)))) (cdr l)))) l)) (sieve (range 2 60))",
             "(2 3 5 7 11 13 17 19 23 29 31 37 41 43 47 53 59)"},
    Exercise{"quicksort",
             "(define (sort l) (if l (let ((p (car l)) (r (cdr l))) (append "
               & "(sort (keep (lambda (x) (< x p)) r)) (cons p (sort (keep (lambda (x) (< p x)) r))))) "
               & "l)) (sort (map (lambda (x) (mod (* x 7) 23)) (range 1 22)))",
             "(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22)"},
    Exercise{"queens",
             "(define (safe? q d l) (cond ((null? l) t) ((= q (car l)) '()) ((= (+ q d) (car l)) '()) "
               & "((= (- q d) (car l)) '()) (t (safe? q (+ d 1) (cdr l))))) (define rows (range 1 5)) "
               & "(define (place n l) (if (= n 0) 1 (fold (lambda (sum q) "
               & "(if (safe? q 1 l) (+ sum (place (- n 1) (cons q l))) sum)) 0 rows))) (place 5 '())",
             "10"},
    Exercise{"derivative",
             "(define (d e) (if (pair? e) (let ((a (car (cdr e))) (b (car (cdr (cdr e))))) "
               & "(if (eq? (car e) '+) (list3 '+ (d a) (d b)) "
               & "(list3 '+ (list3 '* (d a) b) (list3 '* a (d b))))) (if (eq? e 'x) 1 0))) "
               & "(d '(+ (* x x) y))",
             "(+ (+ (* 1 x) (* x 1)) 0)"},
    Exercise{"accounts",
             "(define (account total) (lambda (n) (set! total (+ total n)) total)) "
               & "(define a (account 0)) (define b (account 7)) "
               & "(begin (map a (range 1 100)) (cons (a 0) (b 1)))",
             "(5050 . 8)"},
    Exercise{"a mistake", "(fold + 0 '(1 2 (three) 4))", "error: not a number: (three)"}};

(* Evaluates each expression of the source, and shows the last value. *)
PROCEDURE Interpret (source: TEXT): TEXT =
  VAR
    scanner := Scanner{source := source};
    value: Value := NIL;
  BEGIN
    TRY
      WHILE NOT Accept(scanner, EndOfText) DO value := Eval(Read(scanner), NIL) END;
      RETURN Show(value);
    EXCEPT
      Error (problem) => RETURN "error: " & problem;
    END;
  END Interpret;

VAR scale := 1;
BEGIN
  IF Params.Count > 1 THEN scale := Scan.Int(Params.Get(1)) END;
  Install();
  EVAL Interpret(Prelude);
  FOR round := 1 TO 2 * scale DO
    FOR i := FIRST(Exercises) TO LAST(Exercises) DO
      WITH exercise = Exercises[i], result = Interpret(exercise.source) DO
        IF round = 1 THEN IO.Put(exercise.title & ": " & result & "\n") END;
        <*ASSERT Text.Equal(result, exercise.answer)*>
      END;
    END;
  END;
END Lisp.
