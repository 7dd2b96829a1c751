(* Writing texts with escape sequences and reading them back, and cutting texts at separators. *)
INTERFACE TextConv;

TYPE CharSet = SET OF CHAR;

CONST
  Escape = '\\';
  NonPrinting = CharSet{'\000' .. '\037', '\177' .. LAST(CHAR)};
  Quotes = CharSet{'\'', '"'};

(* What is to be decoded ends too soon, has a malformed octal code or lacks its double quotes. *)
EXCEPTION Fail;

(* These write the "Escape", the "Quotes" and the "NonPrinting" characters as a Modula-3 literal
   does. Those that fill an array say how much of it they used. *)
PROCEDURE Encode (textIn: TEXT; quoted := TRUE): TEXT;
PROCEDURE EncodeChar (charIn: CHAR; VAR charsOut: ARRAY [0 .. 3] OF CHAR): CARDINAL;
PROCEDURE EncodeChars (READONLY charsIn: ARRAY OF CHAR; VAR charsOut: ARRAY OF CHAR): CARDINAL;
PROCEDURE EncodedCharSize (charIn: CHAR): CARDINAL;
PROCEDURE EncodedCharsSize (READONLY charsIn: ARRAY OF CHAR): CARDINAL;

(* These undo that. Any other character after the "Escape" stands for itself. "DecodeChar" looks at
   no more than "availIn" characters, and says how many it took. *)
PROCEDURE Decode (textIn: TEXT; quoted := TRUE): TEXT RAISES {Fail};
PROCEDURE DecodeChar (READONLY charsIn: ARRAY [0 .. 3] OF CHAR; availIn: INTEGER; VAR charOut: CHAR):
  CARDINAL RAISES {Fail};
PROCEDURE DecodeChars (READONLY charsIn: ARRAY OF CHAR; VAR charsOut: ARRAY OF CHAR): CARDINAL
  RAISES {Fail};
PROCEDURE DecodedCharsSize (READONLY charsIn: ARRAY OF CHAR): CARDINAL RAISES {Fail};

(* Cuts "text" at every character in "sep". There is one more piece than there are separators. *)
PROCEDURE Explode (text: TEXT; VAR array: ARRAY OF TEXT; READONLY sep: SET OF CHAR);
PROCEDURE ExplodedSize (text: TEXT; READONLY sep: SET OF CHAR): CARDINAL;

(* The texts with "sep" between them. *)
PROCEDURE Implode (READONLY array: ARRAY OF TEXT; sep: CHAR): TEXT;

END TextConv.
