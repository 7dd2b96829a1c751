(* Readers and writers of the program's own, through RdClass and WrClass, and RdUtils on them. *)
MODULE StreamClasses EXPORTS Main;

IMPORT Atom, AtomList, IO, Lex, Rd, RdClass, RdUtils, Text, TextRd, TextWr, UnsafeRd, UnsafeWr, Wr,
       WrClass;
FROM RdClass IMPORT SeekResult;
FROM Test IMPORT check, checkC, checkI, checkT, done;

(* Gives its source three characters at a time, and fails at a "!". *)
TYPE Trickle = Rd.T OBJECT source: TEXT OVERRIDES seek := Refill END;

PROCEDURE Refill (rd: Trickle; n: CARDINAL; dontBlock: BOOLEAN): SeekResult RAISES {Rd.Failure} =
  VAR piece := Text.Sub(rd.source, n, 3);
  BEGIN
    IF dontBlock THEN RETURN SeekResult.WouldBlock END;
    IF Text.FindChar(piece, '!') >= 0 THEN
      RAISE Rd.Failure(AtomList.List2(Atom.FromText("line"), Atom.FromText("down")));
    END;
    Text.SetChars(SUBARRAY(rd.buff^, rd.st, 3), piece);
    rd.lo := n;
    rd.hi := n + Text.Length(piece);
    IF Text.Empty(piece) THEN RETURN SeekResult.Eof ELSE RETURN SeekResult.Ready END;
  END Refill;

PROCEDURE Open (source: TEXT): Rd.T =
  BEGIN
    RETURN NEW(Trickle, source := source, buff := NEW(REF ARRAY OF CHAR, 4), st := 1,
               intermittent := TRUE, closed := FALSE);
  END Open;

(* Logs each batch of up to four characters that it is handed. *)
TYPE Batcher = Wr.T OBJECT log := "" OVERRIDES seek := Advance; flush := Drain; close := Seal END;

PROCEDURE Drain (wr: Batcher) =
  BEGIN
    wr.log := wr.log & Text.FromChars(SUBARRAY(wr.buff^, 0, wr.cur - wr.lo)) & "|";
    wr.lo := wr.cur;
    wr.hi := wr.cur + NUMBER(wr.buff^);
  END Drain;

PROCEDURE Advance (wr: Batcher; <* UNUSED *> n: CARDINAL) = BEGIN Drain(wr) END Advance;
PROCEDURE Seal (wr: Batcher) = BEGIN wr.log := wr.log & "." END Seal;

PROCEDURE Batches (buffered: BOOLEAN): TEXT =
  VAR wr := NEW(Batcher, buff := NEW(REF ARRAY OF CHAR, 4), hi := 4, buffered := buffered, closed := FALSE);
  BEGIN
    Wr.PutText(wr, "abcde");
    UnsafeWr.FastPutChar(wr, 'f');
    Wr.PutString(wr, ARRAY OF CHAR{'g'});
    IO.Put("h", wr);
    checkI(Wr.Length(wr), 8);
    Wr.Close(wr);
    Wr.Close(wr);
    check(Wr.Closed(wr) AND wr.buff = NIL);
    RETURN wr.log;
  END Batches;

VAR rd := Open("abcdefg 1234\nrest"); four: ARRAY [0 .. 3] OF CHAR; wr := TextWr.New();
BEGIN
  checkI(Rd.CharsReady(rd), 0);
  checkT(Rd.GetText(rd, 3), "abc");
  check(NOT Rd.EOF(rd) AND Rd.Intermittent(rd) AND NOT Rd.Seekable(rd));
  (* These go back past the start of the window. *)
  Rd.UnGetChar(rd);
  checkI(Rd.UnGetCharMulti(rd, 5) + Rd.Index(rd), 2);
  checkC(UnsafeRd.FastGetChar(rd), 'a');
  checkI(Rd.GetSub(rd, four), 4);
  checkT(Text.FromChars(four) & Lex.Scan(rd), "bcdefg");
  checkI(Lex.Int(rd), 1234);
  checkT(Rd.GetLine(rd) & "|" & Rd.GetLine(rd), "|rest");
  Rd.Close(rd);
  TRY EVAL Lex.Int(Open("1234!")); check(FALSE) EXCEPT
    Rd.Failure (code) => checkT(RdUtils.FailureText(code), "line: down");
  END;

  rd := Open("abababcx");
  checkI(RdUtils.Find(rd, "ABABC", RdUtils.ToUpperCaseASCII), 2);
  checkI(RdUtils.Find(rd, "") + RdUtils.FindChar(rd, 'X'), 7 - 1);
  checkI(RdUtils.FindString(TextRd.New("xbcdex"), four), 1);

  checkT(Batches(buffered := TRUE), "abcd|efgh||.");
  checkT(Batches(buffered := FALSE), "abcd|e|f|g|h||.");
  Wr.PutText(wr, "hello");
  Wr.Seek(wr, 1);
  Wr.PutWideChar(wr, W'\X7261');
  checkI(10 * Wr.Index(wr) + Wr.Length(wr), 35);
  checkT(TextWr.ToText(wr), "harlo");
  done();
END StreamClasses.
