MODULE Sx;

IMPORT Atom, FloatMode, Fmt, Lex, Rd, RdRep, RdUtils, RefList, Scan, Text, TextConv, TextRep, Wr;
FROM RdRep IMPORT Sees;
FROM Thread IMPORT Alerted;

TYPE Characters = SET OF CHAR;

CONST
  Digits = Characters{'0' .. '9'};
  Letters = Characters{'A' .. 'Z', 'a' .. 'z'};
  IdentifierParts = Letters + Digits + Characters{'_'};
  Signs = Characters{'!', '#' .. '&', '*', '+', '-' .. '/', ':', '<' .. '@', '[', ']' .. '_', '{',
                     '}', '~'};

REVEAL Syntax = BRANDED REF ARRAY CHAR OF ReadMacro;

PROCEDURE FromBool (b: BOOLEAN): Atom.T =
  BEGIN
    IF b THEN RETURN True ELSE RETURN False END;
  END FromBool;

PROCEDURE FromChar (c: CHAR): REF CHAR =
  VAR box := NEW(REF CHAR);
  BEGIN box^ := c; RETURN box END FromChar;

PROCEDURE FromInt (i: INTEGER): REF INTEGER =
  VAR box := NEW(REF INTEGER);
  BEGIN box^ := i; RETURN box END FromInt;

PROCEDURE FromReal (r: REAL): REF REAL =
  VAR box := NEW(REF REAL);
  BEGIN box^ := r; RETURN box END FromReal;

PROCEDURE FromLongReal (r: LONGREAL): REF LONGREAL =
  VAR box := NEW(REF LONGREAL);
  BEGIN box^ := r; RETURN box END FromLongReal;

PROCEDURE FromExtended (r: EXTENDED): REF EXTENDED =
  VAR box := NEW(REF EXTENDED);
  BEGIN box^ := r; RETURN box END FromExtended;

PROCEDURE CopySyntax (s: Syntax := NIL): Syntax =
  VAR copy := NEW(Syntax);
  BEGIN
    IF s # NIL THEN copy^ := s^ END;
    RETURN copy;
  END CopySyntax;

PROCEDURE SetReadMacro (s: Syntax; ch: CHAR; m: ReadMacro) =
  BEGIN
    <* ASSERT NOT ch IN Lex.Blanks + Characters{';'} *>
    s[ch] := m;
  END SetReadMacro;

(* Reading *)

PROCEDURE Read (rd: Rd.T; syntax: Syntax := NIL): T RAISES {ReadError, Rd.EndOfFile, Alerted} =
  VAR items: RefList.T := NIL;
  BEGIN
    TRY
      WHILE items = NIL DO
        IF AtEnd(rd) THEN RAISE Rd.EndOfFile END;
        items := Items(rd, syntax, ')');
      END;
    EXCEPT
      Rd.Failure (code) => RAISE ReadError(RdUtils.FailureText(code));
    END;
    IF items.tail # NIL THEN RAISE ReadError("a read macro gave several items outside a list") END;
    RETURN items.head;
  END Read;

PROCEDURE ReadDelimitedList (rd: Rd.T; delim: CHAR; syntax: Syntax := NIL): RefList.T
  RAISES {ReadError, Alerted} =
  VAR reversed, items: RefList.T := NIL;
  BEGIN
    TRY
      WHILE AtEnd(rd) OR RdRep.Peek(rd) # ORD(delim) DO
        items := Items(rd, syntax, delim);
        WHILE items # NIL DO
          reversed := NEW(RefList.T, head := items.head, tail := reversed);
          items := items.tail;
        END;
      END;
      EVAL Next(rd);
    EXCEPT
      Rd.Failure (code) => RAISE ReadError(RdUtils.FailureText(code));
    END;
    RETURN RefList.ReverseD(reversed);
  END ReadDelimitedList;

(* Skips blanks and comments, and says whether nothing follows them. *)
PROCEDURE AtEnd (rd: Rd.T): BOOLEAN RAISES {Rd.Failure, Alerted} =
  BEGIN
    Lex.Skip(rd);
    WHILE RdRep.Peek(rd) = ORD(';') DO
      Lex.Skip(rd, Characters{FIRST(CHAR) .. LAST(CHAR)} - Characters{'\n'});
      Lex.Skip(rd);
    END;
    RETURN Rd.EOF(rd);
  END AtEnd;

PROCEDURE Next (rd: Rd.T): CHAR RAISES {ReadError, Rd.Failure, Alerted} =
  BEGIN
    IF Rd.EOF(rd) THEN RAISE ReadError("the input ends inside an expression") END;
    RETURN RdRep.Take(rd);
  END Next;

(* The next expression in a list of its own, or what the next read macro gives. *)
PROCEDURE Items (rd: Rd.T; syntax: Syntax; delim: CHAR): RefList.T
  RAISES {ReadError, Rd.Failure, Alerted} =
  VAR first := Next(rd); item: T; isIdentifier: BOOLEAN;
  BEGIN
    IF syntax # NIL AND syntax[first] # NIL THEN RETURN syntax[first].read(rd, syntax) END;
    CASE first OF
    | '(' => item := ReadDelimitedList(rd, ')', syntax);
    | '"' => item := Quoted(rd, first);
    | '|' => item := Atom.FromText(Quoted(rd, first));
    | '\'' => item := Character(Quoted(rd, first));
    ELSE
      isIdentifier := first IN Letters OR (first = '_' AND Sees(rd, Letters));
      Rd.UnGetChar(rd);
      IF isIdentifier THEN
        item := Atom.FromText(Lex.Scan(rd, IdentifierParts));
      ELSIF StartsNumber(rd) THEN
        item := Number(rd);
      ELSIF first IN Signs THEN
        item := Atom.FromText(Lex.Scan(rd, Signs - Characters{delim}));
      ELSE
        RAISE ReadError("unexpected " & TextConv.Encode(Text.FromChar(Next(rd))));
      END;
    END;
    RETURN NEW(RefList.T, head := item);
  END Items;

PROCEDURE Quoted (rd: Rd.T; quote: CHAR): TEXT RAISES {ReadError, Rd.Failure, Alerted} =
  VAR written: TextRep.Buffer; ch := Next(rd);
  BEGIN
    WHILE ch # quote DO
      TextRep.Add(written, ch);
      IF ch = TextConv.Escape THEN TextRep.Add(written, Next(rd)) END;
      ch := Next(rd);
    END;
    TRY
      RETURN TextConv.Decode(TextRep.Contents(written), quoted := FALSE);
    EXCEPT
      TextConv.Fail => RAISE ReadError("a malformed escape sequence");
    END;
  END Quoted;

PROCEDURE Character (text: TEXT): T RAISES {ReadError} =
  BEGIN
    IF NUMBER(text^) # 1 THEN RAISE ReadError("a character literal holds one character") END;
    RETURN FromChar(text[0]);
  END Character;

(* Takes the next character if it is in "wanted", and adds it to "token". *)
PROCEDURE Accept (rd: Rd.T; READONLY wanted: Characters; VAR token: TextRep.Buffer): BOOLEAN
  RAISES {Rd.Failure, Alerted} =
  BEGIN
    IF NOT Sees(rd, wanted) THEN RETURN FALSE END;
    TextRep.Add(token, RdRep.Take(rd));
    RETURN TRUE;
  END Accept;

PROCEDURE StartsNumber (rd: Rd.T): BOOLEAN RAISES {Rd.Failure, Alerted} =
  VAR ahead: TextRep.Buffer; hasDigit: BOOLEAN;
  BEGIN
    EVAL Accept(rd, Characters{'+', '-'}, ahead);
    EVAL Accept(rd, Characters{'.'}, ahead);
    hasDigit := Accept(rd, Digits, ahead);
    EVAL Rd.UnGetCharMulti(rd, ahead.length);
    RETURN hasDigit;
  END StartsNumber;

PROCEDURE Number (rd: Rd.T): T RAISES {ReadError, Rd.Failure, Alerted} =
  VAR token: TextRep.Buffer; kind := 'i'; text: TEXT;
  BEGIN
    EVAL Accept(rd, Characters{'+', '-'}, token);
    WHILE Accept(rd, Digits, token) DO END;
    IF Accept(rd, Characters{'_'}, token) THEN
      WHILE Accept(rd, Digits + Characters{'A' .. 'F', 'a' .. 'f'}, token) DO END;
    ELSE
      IF Accept(rd, Characters{'.'}, token) THEN kind := 'E' END;
      WHILE Accept(rd, Digits, token) DO END;
      IF Accept(rd, Characters{'E', 'e', 'D', 'd', 'X', 'x'}, token) THEN
        kind := RdUtils.ToUpperCaseASCII(token.bytes[token.length - 1]);
        EVAL Accept(rd, Characters{'+', '-'}, token);
        WHILE Accept(rd, Digits, token) DO END;
      END;
    END;
    text := TextRep.Contents(token);
    TRY
      CASE kind OF
      | 'E' => RETURN FromReal(Scan.Real(text));
      | 'D' => RETURN FromLongReal(Scan.LongReal(text));
      | 'X' => RETURN FromExtended(Scan.Extended(text));
      ELSE
        (* A literal with a base may fill the whole word. *)
        IF text[0] IN Digits AND Text.FindChar(text, '_') >= 0 THEN
          RETURN FromInt(Scan.Unsigned(text));
        END;
        RETURN FromInt(Scan.Int(text));
      END;
    EXCEPT
      Lex.Error, FloatMode.Trap => RAISE ReadError("the number " & text & " cannot be read");
    END;
  END Number;

(* Printing *)

PROCEDURE Print (wr: Wr.T; sx: T; maxDepth, maxLength: CARDINAL := LAST(CARDINAL))
  RAISES {PrintError, Wr.Failure, Alerted} =
  BEGIN
    TYPECASE sx OF
    | NULL => Wr.PutText(wr, "()");
    | REF INTEGER (n) => Wr.PutText(wr, Fmt.Int(n^));
    | REF REAL (x) => Wr.PutText(wr, Fmt.Real(x^, literal := TRUE));
    | REF LONGREAL (x) => Wr.PutText(wr, Fmt.LongReal(x^, literal := TRUE));
    | REF EXTENDED (x) => Wr.PutText(wr, Fmt.Extended(x^, literal := TRUE));
    | REF CHAR (ch) => PrintQuoted(wr, Text.FromChar(ch^), '\'');
    | TEXT (text) => PrintQuoted(wr, text, '"');
    | Atom.T (atom) =>
        WITH name = Atom.ToText(atom) DO
          IF IsPlain(name) THEN Wr.PutText(wr, name) ELSE PrintQuoted(wr, name, '|') END;
        END;
    | RefList.T (list) =>
        IF maxDepth = 0 THEN Wr.PutText(wr, "..."); RETURN END;
        Wr.PutChar(wr, '(');
        FOR i := 1 TO maxLength DO
          Print(wr, list.head, maxDepth - 1, maxLength);
          list := list.tail;
          IF list = NIL THEN EXIT END;
          Wr.PutChar(wr, ' ');
        END;
        IF list = NIL THEN Wr.PutChar(wr, ')') ELSE Wr.PutText(wr, "...)") END;
    ELSE
      RAISE PrintError("this is not a symbolic expression");
    END;
  END Print;

(* Whether an atom can be read back without bars. *)
PROCEDURE IsPlain (name: TEXT): BOOLEAN =
  VAR allowed := Signs;
  BEGIN
    IF NUMBER(name^) = 0 THEN RETURN FALSE ELSIF name[0] IN Letters THEN allowed := IdentifierParts END;
    FOR i := 0 TO LAST(name^) DO
      IF NOT name[i] IN allowed THEN RETURN FALSE END;
    END;
    RETURN TRUE;
  END IsPlain;

PROCEDURE PrintQuoted (wr: Wr.T; text: TEXT; quote: CHAR) RAISES {Wr.Failure, Alerted} =
  BEGIN
    Wr.PutChar(wr, quote);
    FOR i := 0 TO LAST(text^) DO
      IF text[i] = quote OR text[i] = TextConv.Escape THEN Wr.PutChar(wr, TextConv.Escape) END;
      IF text[i] IN TextConv.NonPrinting THEN
        Wr.PutText(wr, TextConv.Encode(Text.FromChar(text[i]), quoted := FALSE));
      ELSE
        Wr.PutChar(wr, text[i]);
      END;
    END;
    Wr.PutChar(wr, quote);
  END PrintQuoted;

BEGIN
  True := Atom.FromText("TRUE");
  False := Atom.FromText("FALSE");
END Sx.
