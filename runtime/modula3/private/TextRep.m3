MODULE TextRep;

PROCEDURE Add (VAR buffer: Buffer; byte: Byte) =
  BEGIN
    IF buffer.bytes = NIL OR buffer.length = NUMBER(buffer.bytes^) THEN
      buffer.bytes := Copy(buffer, 2 * buffer.length + 16);
    END;
    buffer.bytes[buffer.length] := byte;
    INC(buffer.length);
  END Add;

PROCEDURE AddText (VAR buffer: Buffer; text: TEXT) =
  BEGIN
    FOR i := 0 TO LAST(text^) DO Add(buffer, text[i]) END;
  END AddText;

PROCEDURE Contents (READONLY buffer: Buffer): TEXT =
  BEGIN
    RETURN Copy(buffer, buffer.length);
  END Contents;

PROCEDURE Copy (READONLY buffer: Buffer; room: CARDINAL): TEXT =
  VAR copy := NEW(TEXT, room);
  BEGIN
    FOR i := 0 TO buffer.length - 1 DO copy[i] := buffer.bytes[i] END;
    RETURN copy;
  END Copy;

PROCEDURE DigitValue (ch: CHAR): [0 .. 16] =
  BEGIN
    CASE ch OF
    | '0' .. '9' => RETURN ORD(ch) - ORD('0');
    | 'a' .. 'f' => RETURN ORD(ch) - ORD('a') + 10;
    | 'A' .. 'F' => RETURN ORD(ch) - ORD('A') + 10;
    ELSE RETURN 16;
    END;
  END DigitValue;

BEGIN
END TextRep.
