MODULE TextConv;

IMPORT Text, TextRep;

(* The characters that have a letter of their own, and those letters. *)
CONST Named = "\n\r\t\f"; Names = "nrtf";

PROCEDURE Encode (textIn: TEXT; quoted := TRUE): TEXT =
  VAR out: TextRep.Buffer;
  BEGIN
    IF quoted THEN TextRep.Add(out, '"') END;
    FOR i := 0 TO LAST(textIn^) DO AddEncoded(out, textIn[i]) END;
    IF quoted THEN TextRep.Add(out, '"') END;
    RETURN TextRep.Contents(out);
  END Encode;

PROCEDURE AddEncoded (VAR out: TextRep.Buffer; ch: CHAR) =
  VAR size := EncodedCharSize(ch);
  BEGIN
    IF size > 1 THEN TextRep.Add(out, Escape) END;
    IF size = 4 THEN
      TextRep.Add(out, VAL(ORD('0') + ORD(ch) DIV 64, CHAR));
      TextRep.Add(out, VAL(ORD('0') + ORD(ch) DIV 8 MOD 8, CHAR));
      TextRep.Add(out, VAL(ORD('0') + ORD(ch) MOD 8, CHAR));
    ELSE
      TextRep.Add(out, Translate(ch, Named, Names));
    END;
  END AddEncoded;

PROCEDURE Translate (ch: CHAR; from, to: TEXT): CHAR =
  VAR position := Text.FindChar(from, ch);
  BEGIN
    IF position < 0 THEN RETURN ch ELSE RETURN to[position] END;
  END Translate;

PROCEDURE EncodeChar (charIn: CHAR; VAR charsOut: ARRAY [0 .. 3] OF CHAR): CARDINAL =
  BEGIN
    RETURN Deliver(Encode(Text.FromChar(charIn), quoted := FALSE), charsOut);
  END EncodeChar;

PROCEDURE EncodeChars (READONLY charsIn: ARRAY OF CHAR; VAR charsOut: ARRAY OF CHAR): CARDINAL =
  BEGIN
    RETURN Deliver(Encode(Text.FromChars(charsIn), quoted := FALSE), charsOut);
  END EncodeChars;

PROCEDURE Deliver (text: TEXT; VAR chars: ARRAY OF CHAR): CARDINAL =
  BEGIN
    FOR i := 0 TO LAST(text^) DO chars[i] := text[i] END;
    RETURN NUMBER(text^);
  END Deliver;

PROCEDURE EncodedCharSize (charIn: CHAR): CARDINAL =
  BEGIN
    IF charIn = Escape OR charIn IN Quotes OR Text.FindChar(Named, charIn) >= 0 THEN RETURN 2 END;
    IF charIn IN NonPrinting THEN RETURN 4 ELSE RETURN 1 END;
  END EncodedCharSize;

PROCEDURE EncodedCharsSize (READONLY charsIn: ARRAY OF CHAR): CARDINAL =
  VAR size := 0;
  BEGIN
    FOR i := 0 TO LAST(charsIn) DO INC(size, EncodedCharSize(charsIn[i])) END;
    RETURN size;
  END EncodedCharsSize;

PROCEDURE Decode (textIn: TEXT; quoted := TRUE): TEXT RAISES {Fail} =
  VAR out: TextRep.Buffer; at := 0; last := LAST(textIn^);
  BEGIN
    IF quoted THEN
      IF last < 1 OR textIn[0] # '"' OR textIn[last] # '"' THEN RAISE Fail END;
      textIn := Text.Sub(textIn, 1, last - 1);
    END;
    WHILE at < NUMBER(textIn^) DO TextRep.Add(out, Decoded(textIn, at)) END;
    RETURN TextRep.Contents(out);
  END Decode;

(* The character whose encoding starts "at" a position, which moves past it. *)
PROCEDURE Decoded (text: TEXT; VAR at: INTEGER): CHAR RAISES {Fail} =
  PROCEDURE Next (): CHAR RAISES {Fail} =
    BEGIN
      IF at > LAST(text^) THEN RAISE Fail END;
      INC(at);
      RETURN text[at - 1];
    END Next;

  VAR ch := Next(); code: INTEGER;
  BEGIN
    IF ch # Escape THEN RETURN ch END;
    ch := Next();
    code := TextRep.DigitValue(ch);
    IF code > 3 THEN RETURN Translate(ch, Names, Named) END;
    FOR i := 1 TO 2 DO
      WITH digit = TextRep.DigitValue(Next()) DO
        IF digit > 7 THEN RAISE Fail END;
        code := 8 * code + digit;
      END;
    END;
    RETURN VAL(code, CHAR);
  END Decoded;

PROCEDURE DecodeChar (READONLY charsIn: ARRAY [0 .. 3] OF CHAR; availIn: INTEGER; VAR charOut: CHAR):
  CARDINAL RAISES {Fail} =
  VAR taken := 0;
  BEGIN
    charOut := Decoded(Text.Sub(Text.FromChars(charsIn), 0, MAX(availIn, 0)), taken);
    RETURN taken;
  END DecodeChar;

PROCEDURE DecodeChars (READONLY charsIn: ARRAY OF CHAR; VAR charsOut: ARRAY OF CHAR): CARDINAL
  RAISES {Fail} =
  BEGIN
    RETURN Deliver(Decode(Text.FromChars(charsIn), quoted := FALSE), charsOut);
  END DecodeChars;

PROCEDURE DecodedCharsSize (READONLY charsIn: ARRAY OF CHAR): CARDINAL RAISES {Fail} =
  BEGIN
    RETURN Text.Length(Decode(Text.FromChars(charsIn), quoted := FALSE));
  END DecodedCharsSize;

PROCEDURE Explode (text: TEXT; VAR array: ARRAY OF TEXT; READONLY sep: SET OF CHAR) =
  VAR count, start := 0;
  BEGIN
    FOR end := 0 TO NUMBER(text^) DO
      IF end = NUMBER(text^) OR text[end] IN sep THEN
        array[count] := Text.Sub(text, start, end - start);
        INC(count);
        start := end + 1;
      END;
    END;
  END Explode;

PROCEDURE ExplodedSize (text: TEXT; READONLY sep: SET OF CHAR): CARDINAL =
  VAR count := 1;
  BEGIN
    FOR i := 0 TO LAST(text^) DO INC(count, ORD(text[i] IN sep)) END;
    RETURN count;
  END ExplodedSize;

PROCEDURE Implode (READONLY array: ARRAY OF TEXT; sep: CHAR): TEXT =
  VAR out: TextRep.Buffer;
  BEGIN
    FOR i := 0 TO LAST(array) DO
      IF i > 0 THEN TextRep.Add(out, sep) END;
      TextRep.AddText(out, array[i]);
    END;
    RETURN TextRep.Contents(out);
  END Implode;

BEGIN
END TextConv.
