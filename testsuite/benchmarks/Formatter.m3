(* A text formatter. It reads a manuscript with dot commands, breaks each paragraph into the most
   even lines, justifies them, fills numbered pages, and collects a table of contents and an index.

   The pages must hold the manuscript's letters in their order, and no line may be too long.
   The optional argument multiplies the number of manuscripts. *)

MODULE Formatter EXPORTS Main;

IMPORT Fmt, IO, Params, Rd, Scan, Text, TextRd, TextWr, Wr;

<*FATAL ANY*>

CONST
  MaxWidth = 100;
  PageLength = 40;
  Modulus = 1000000007;
  Letters = SET OF CHAR{'a' .. 'z', 'A' .. 'Z'};

(* ---------------------------------------------------------------- inventing a manuscript *)

CONST
  Vocabulary = ARRAY OF TEXT{
    "the", "a", "of", "to", "and", "in", "is", "that", "may", "load", "store", "when", "every",
    "field", "object", "pointer", "through", "address", "variable", "compiler", "analysis",
    "reference", "procedure", "redundant", "assignment", "expression", "conservative"};

VAR seed := 1998;

PROCEDURE Below (limit: INTEGER): INTEGER =
  BEGIN
    seed := (seed * 1103515245 + 12345) MOD 2147483648;
    RETURN seed DIV 256 MOD limit;
  END Below;

PROCEDURE InventLine (wr: Wr.T; command: TEXT; words: INTEGER) =
  BEGIN
    Wr.PutText(wr, command);
    FOR i := 1 TO words DO
      Wr.PutText(wr, Vocabulary[Below(1 + Below(NUMBER(Vocabulary)))]);
      IF i < words THEN Wr.PutChar(wr, ' ') END;
    END;
    IF Text.Empty(command) THEN Wr.PutChar(wr, '.') END;
    Wr.PutChar(wr, '\n');
  END InventLine;

PROCEDURE InventManuscript (sections: INTEGER): TEXT =
  VAR wr := TextWr.New();
  BEGIN
    InventLine(wr, ".c ", 4);
    FOR section := 1 TO sections DO
      InventLine(wr, ".h ", 2 + Below(2));
      FOR paragraph := 1 TO 3 + Below(4) DO
        IF Below(4) = 0 THEN Wr.PutText(wr, ".b\n") END;
        FOR sentence := 1 TO 2 + Below(5) DO InventLine(wr, "", 6 + Below(12)) END;
        Wr.PutChar(wr, '\n');
      END;
    END;
    RETURN TextWr.ToText(wr);
  END InventManuscript;

(* ---------------------------------------------------------------- the parsed document *)

TYPE
  Token = RECORD start, length: CARDINAL END;

  (* The words of all blocks lie end to end in "chars". *)
  Document = REF RECORD
    chars: REF ARRAY OF CHAR;
    words: REF ARRAY OF Token;
    charCount, wordCount: CARDINAL := 0;
    first, last: Block := NIL;
  END;

  Block = OBJECT
    firstWord, wordCount: CARDINAL := 0;
    next: Block := NIL;
  METHODS
    typeset (press: Press; READONLY words: ARRAY OF Token);
  END;

  Centred = Block OBJECT OVERRIDES typeset := SetCentred END;
  Heading = Block OBJECT number: CARDINAL OVERRIDES typeset := SetHeading END;
  Paragraph = Block OBJECT bullet := FALSE OVERRIDES typeset := SetParagraph END;

PROCEDURE Append (document: Document; block: Block): Block =
  BEGIN
    block.firstWord := document.wordCount;
    IF document.first = NIL THEN document.first := block ELSE document.last.next := block END;
    document.last := block;
    RETURN block;
  END Append;

PROCEDURE AddWord (document: Document; block: Block; READONLY word: ARRAY OF CHAR) =
  BEGIN
    IF document.wordCount = NUMBER(document.words^) THEN
      WITH larger = NEW(REF ARRAY OF Token, 2 * document.wordCount) DO
        SUBARRAY(larger^, 0, document.wordCount) := document.words^;
        document.words := larger;
      END;
    END;
    SUBARRAY(document.chars^, document.charCount, NUMBER(word)) := word;
    document.words[document.wordCount] := Token{document.charCount, NUMBER(word)};
    INC(document.charCount, NUMBER(word));
    INC(document.wordCount);
    INC(block.wordCount);
  END AddWord;

PROCEDURE AddWords (document: Document; block: Block; READONLY line: ARRAY OF CHAR) =
  VAR start := 0;
  BEGIN
    FOR i := 0 TO NUMBER(line) DO
      IF i = NUMBER(line) OR line[i] = ' ' THEN
        IF i > start THEN AddWord(document, block, SUBARRAY(line, start, i - start)) END;
        start := i + 1;
      END;
    END;
  END AddWords;

PROCEDURE ReadLine (rd: Rd.T; VAR line: ARRAY OF CHAR): CARDINAL =
  VAR length := 0;
  BEGIN
    LOOP
      line[length] := Rd.GetChar(rd);
      IF line[length] = '\n' THEN RETURN length END;
      INC(length);
    END;
  END ReadLine;

PROCEDURE Parse (manuscript: TEXT): Document =
  VAR
    document := NEW(Document, chars := NEW(REF ARRAY OF CHAR, Text.Length(manuscript)),
                    words := NEW(REF ARRAY OF Token, 64));
    rd := TextRd.New(manuscript);
    line: ARRAY [0 .. 255] OF CHAR;
    length, headings: CARDINAL := 0;
    open: Block := NIL;
  BEGIN
    WHILE NOT Rd.EOF(rd) DO
      length := ReadLine(rd, line);
      IF length = 0 THEN
        open := NIL;
      ELSIF line[0] # '.' THEN
        IF open = NIL THEN open := Append(document, NEW(Paragraph)) END;
        AddWords(document, open, SUBARRAY(line, 0, length));
      ELSE
        CASE line[1] OF
        | 'b' => open := Append(document, NEW(Paragraph, bullet := TRUE));
        | 'c' => open := Append(document, NEW(Centred));
        | 'h' => INC(headings); open := Append(document, NEW(Heading, number := headings));
        END;
        AddWords(document, open, SUBARRAY(line, 2, length - 2));
        IF NOT ISTYPE(open, Paragraph) THEN open := NIL END;
      END;
    END;
    RETURN document;
  END Parse;

(* ---------------------------------------------------------------- pages and the index *)

CONST ShortestIndexed = 10;

TYPE
  PageList = REF RECORD page: CARDINAL; next: PageList END;
  Term = REF RECORD spelling: TEXT; pages: PageList; next: Term END;

  Press = OBJECT
    chars: REF ARRAY OF CHAR;
    width: [20 .. MaxWidth];
    out: Wr.T;
    line: ARRAY [0 .. MaxWidth - 1] OF CHAR;
    column, row, lines, badness: CARDINAL := 0;
    page: CARDINAL := 1;
    contents: TEXT := "";
    index: Term := NIL;
  METHODS
    put (c: CHAR; times: INTEGER := 1) := PutRepeated;
    putWord (word: Token) := PutWord;
    endLine () := EndLine;
    endPage () := EndPage;
  END;

PROCEDURE PutRepeated (press: Press; c: CHAR; times: INTEGER) =
  BEGIN
    FOR i := 1 TO times DO
      press.line[press.column] := c;
      INC(press.column);
    END;
  END PutRepeated;

PROCEDURE PutWord (press: Press; word: Token) =
  BEGIN
    WITH spelling = SUBARRAY(press.chars^, word.start, word.length) DO
      FOR i := 0 TO LAST(spelling) DO press.put(spelling[i]) END;
      IF word.length >= ShortestIndexed AND spelling[LAST(spelling)] IN Letters THEN
        Note(press.index, Text.FromChars(spelling), press.page);
      END;
    END;
  END PutWord;

(* Keeps the terms in order, and each term's pages newest first. *)
PROCEDURE Note (VAR terms: Term; spelling: TEXT; page: CARDINAL) =
  BEGIN
    IF terms = NIL OR Text.Compare(spelling, terms.spelling) < 0 THEN
      terms := NEW(Term, spelling := spelling, pages := NIL, next := terms);
    END;
    IF NOT Text.Equal(spelling, terms.spelling) THEN
      Note(terms.next, spelling, page);
    ELSIF terms.pages = NIL OR terms.pages.page # page THEN
      terms.pages := NEW(PageList, page := page, next := terms.pages);
    END;
  END Note;

PROCEDURE EndLine (press: Press) =
  BEGIN
    IF press.column = 0 AND press.row = 0 THEN RETURN END;
    FOR i := 0 TO press.column - 1 DO Wr.PutChar(press.out, press.line[i]) END;
    Wr.PutChar(press.out, '\n');
    press.column := 0;
    INC(press.lines);
    INC(press.row);
    IF press.row = PageLength THEN press.endPage() END;
  END EndLine;

PROCEDURE EndPage (press: Press) =
  BEGIN
    IF press.row = 0 THEN RETURN END;
    FOR row := press.row TO PageLength DO Wr.PutChar(press.out, '\n') END;
    Wr.PutText(press.out, Fmt.Pad(Fmt.Int(press.page), press.width) & "\n");
    press.row := 0;
    INC(press.page);
  END EndPage;

(* ---------------------------------------------------------------- typesetting *)

PROCEDURE NaturalWidth (READONLY words: ARRAY OF Token): INTEGER =
  VAR width := NUMBER(words) - 1;
  BEGIN
    FOR i := 0 TO LAST(words) DO INC(width, words[i].length) END;
    RETURN width;
  END NaturalWidth;

(* Shares "extra" spaces among the gaps, from the left and the right on alternate lines. *)
PROCEDURE SetLine (press: Press; READONLY words: ARRAY OF Token; extra: CARDINAL := 0) =
  VAR gaps := LAST(words);
  BEGIN
    FOR i := 0 TO gaps DO
      press.putWord(words[i]);
      IF i < gaps THEN
        VAR rank := i;
        BEGIN
          IF press.lines MOD 2 = 1 THEN rank := gaps - 1 - i END;
          press.put(' ', 1 + extra DIV gaps + ORD(rank < extra MOD gaps));
        END;
      END;
    END;
    press.endLine();
  END SetLine;

PROCEDURE SetCentred (<*UNUSED*> block: Centred; press: Press; READONLY words: ARRAY OF Token) =
  BEGIN
    press.put(' ', (press.width - NaturalWidth(words)) DIV 2);
    SetLine(press, words);
    press.endLine();
  END SetCentred;

PROCEDURE SetHeading (heading: Heading; press: Press; READONLY words: ARRAY OF Token) =
  VAR label := Fmt.Int(heading.number) & ". ";
  BEGIN
    IF press.row + 5 > PageLength THEN press.endPage() END;
    press.contents := press.contents & " " & Fmt.Int(press.page);
    FOR i := 0 TO Text.Length(label) - 1 DO press.put(Text.GetChar(label, i)) END;
    SetLine(press, words);
    press.put('-', Text.Length(label) + NaturalWidth(words));
    press.endLine();
  END SetHeading;

TYPE Choice = RECORD cost, words, slack: INTEGER END;

(* "best[i]" becomes the first line of the cheapest way to set the words from "i" on. A line costs
   the square of its slack, except that the last is free. *)
PROCEDURE ChooseBreaks (READONLY words: ARRAY OF Token; width: INTEGER; VAR best: ARRAY OF Choice) =
  VAR stop, slack, cost: INTEGER;
  BEGIN
    best[NUMBER(words)] := Choice{0, 0, 0};
    FOR start := LAST(words) TO 0 BY -1 DO
      WITH choice = best[start] DO
        choice.cost := LAST(INTEGER);
        stop := start;
        slack := width + 1;
        WHILE stop < NUMBER(words) AND words[stop].length < slack DO
          DEC(slack, words[stop].length + 1);
          INC(stop);
          IF stop = NUMBER(words) THEN slack := 0 END;
          cost := slack * slack + best[stop].cost;
          IF cost < choice.cost THEN choice := Choice{cost, stop - start, slack} END;
        END;
      END;
    END;
  END ChooseBreaks;

PROCEDURE SetParagraph (paragraph: Paragraph; press: Press; READONLY words: ARRAY OF Token) =
  VAR
    indent := 4 * ORD(paragraph.bullet);
    best := NEW(REF ARRAY OF Choice, NUMBER(words) + 1);
    start := 0;
  BEGIN
    ChooseBreaks(words, press.width - indent, best^);
    INC(press.badness, best[0].cost);
    WHILE start < NUMBER(words) DO
      press.put(' ', indent);
      IF start = 0 AND paragraph.bullet THEN press.line[indent - 2] := '*' END;
      SetLine(press, SUBARRAY(words, start, best[start].words), best[start].slack);
      INC(start, best[start].words);
    END;
    press.endLine();
  END SetParagraph;

PROCEDURE Typeset (document: Document; width: INTEGER): Press =
  VAR
    press := NEW(Press, chars := document.chars, width := width, out := TextWr.New());
    block := document.first;
  BEGIN
    WHILE block # NIL DO
      block.typeset(press, SUBARRAY(document.words^, block.firstWord, block.wordCount));
      block := block.next;
    END;
    press.endPage();
    RETURN press;
  END Typeset;

(* ---------------------------------------------------------------- checking and reporting *)

(* Returns a checksum of the pages. *)
PROCEDURE Proofread (pages: TEXT; width: INTEGER; READONLY original: ARRAY OF CHAR): INTEGER =
  VAR next, column, checksum := 0;

  PROCEDURE SkipPunctuation () =
    BEGIN
      WHILE next < NUMBER(original) AND NOT original[next] IN Letters DO INC(next) END;
    END SkipPunctuation;

  BEGIN
    FOR i := 0 TO Text.Length(pages) - 1 DO
      WITH c = Text.GetChar(pages, i) DO
        checksum := (checksum * 31 + ORD(c)) MOD Modulus;
        IF c = '\n' THEN column := 0 ELSE INC(column) END;
        <*ASSERT column <= width*>
        IF c IN Letters THEN
          <*ASSERT c = original[next]*>
          INC(next);
          SkipPunctuation();
        END;
      END;
    END;
    <*ASSERT next = NUMBER(original)*>
    RETURN checksum;
  END Proofread;

PROCEDURE PageNumbers (pages: PageList): TEXT =
  BEGIN
    IF pages = NIL THEN RETURN "" END;
    RETURN PageNumbers(pages.next) & " " & Fmt.Int(pages.page);
  END PageNumbers;

PROCEDURE ShowSample (press: Press; pages: TEXT) =
  VAR
    rd := TextRd.New(pages);
    term := press.index;
  BEGIN
    FOR row := 1 TO 14 DO IO.Put(Rd.GetLine(rd) & "\n") END;
    IO.Put("sections start on pages" & press.contents & "\n");
    WHILE term # NIL DO
      IO.Put(term.spelling & ":" & PageNumbers(term.pages) & "\n");
      term := term.next;
    END;
  END ShowSample;

CONST Widths = ARRAY OF INTEGER{48, 66, 96};

PROCEDURE Run (manuscripts: INTEGER) =
  VAR
    words, pageCount, badness, checksum := 0;
    document: Document;
  BEGIN
    FOR round := 1 TO manuscripts DO
      document := Parse(InventManuscript(10));
      INC(words, document.wordCount);
      FOR i := FIRST(Widths) TO LAST(Widths) DO
        WITH press = Typeset(document, Widths[i]),
             pages = TextWr.ToText(press.out),
             original = SUBARRAY(document.chars^, 0, document.charCount) DO
          checksum := (checksum + Proofread(pages, press.width, original)) MOD Modulus;
          INC(pageCount, press.page - 1);
          INC(badness, press.badness);
          IF round = 1 AND i = FIRST(Widths) THEN ShowSample(press, pages) END;
        END;
      END;
    END;
    IO.Put(Fmt.Int(words) & " words on " & Fmt.Int(pageCount) & " pages, badness "
             & Fmt.Int(badness) & ", checksum " & Fmt.Int(checksum) & "\n");
  END Run;

VAR scale := 1;
BEGIN
  IF Params.Count > 1 THEN scale := Scan.Int(Params.Get(1)) END;
  Run(scale);
END Formatter.
