MODULE RdUtils;

IMPORT Atom, AtomList, Rd, Text, TextRep;
FROM Thread IMPORT Alerted;

(* The search of Knuth, Morris and Pratt, which never reads a character twice. *)
PROCEDURE Find (rd: Rd.T; pattern: TEXT; canonicalize: Canonicalize := NIL): Position
  RAISES {Rd.Failure, Alerted} =
  VAR
    length := NUMBER(pattern^);
    (* For each prefix of the pattern, the length of the longest shorter prefix that ends it. *)
    border := NEW(REF ARRAY OF CARDINAL, length + 1);
    matched: CARDINAL := 0;

  PROCEDURE Matches (a, b: CHAR): BOOLEAN =
    BEGIN
      IF canonicalize = NIL THEN RETURN a = b ELSE RETURN canonicalize(a) = canonicalize(b) END;
    END Matches;

  PROCEDURE Extend (prefix: CARDINAL; ch: CHAR): CARDINAL =
    BEGIN
      WHILE NOT Matches(pattern[prefix], ch) DO
        IF prefix = 0 THEN RETURN 0 END;
        prefix := border[prefix];
      END;
      RETURN prefix + 1;
    END Extend;

  BEGIN
    FOR i := 2 TO length DO border[i] := Extend(border[i - 1], pattern[i - 1]) END;
    TRY
      WHILE matched < length DO matched := Extend(matched, Rd.GetChar(rd)) END;
    EXCEPT
      Rd.EndOfFile => RETURN -1;
    END;
    RETURN Rd.Index(rd) - length;
  END Find;

PROCEDURE FindString (rd: Rd.T; READONLY pattern: ARRAY OF CHAR; canonicalize: Canonicalize := NIL):
  Position RAISES {Rd.Failure, Alerted} =
  BEGIN
    RETURN Find(rd, Text.FromChars(pattern), canonicalize);
  END FindString;

PROCEDURE FindChar (rd: Rd.T; pattern: CHAR; canonicalize: Canonicalize := NIL): Position
  RAISES {Rd.Failure, Alerted} =
  BEGIN
    RETURN Find(rd, Text.FromChar(pattern), canonicalize);
  END FindChar;

PROCEDURE ToUpperCaseASCII (ch: CHAR): CHAR =
  BEGIN
    IF 'a' <= ch AND ch <= 'z' THEN DEC(ch, ORD('a') - ORD('A')) END;
    RETURN ch;
  END ToUpperCaseASCII;

PROCEDURE FailureText (f: AtomList.T): TEXT =
  BEGIN
    IF f = NIL THEN RETURN "NIL" ELSIF f.tail = NIL THEN RETURN Atom.ToText(f.head) END;
    RETURN Atom.ToText(f.head) & ": " & FailureText(f.tail);
  END FailureText;

BEGIN
END RdUtils.
