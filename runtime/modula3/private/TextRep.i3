(* A text is an array on the heap, which is how the compiler lays out a literal.

   Its elements are not of the type CHAR, so type-based alias analysis knows that the library never
   writes to a program's own arrays of characters when it builds a text. *)
INTERFACE TextRep;

TYPE Byte = ['\000' .. '\377'];

REVEAL TEXT = BRANDED REF ARRAY OF Byte;

(* A text that is being built: the first "length" of the "bytes", which may be NIL. *)
TYPE Buffer = RECORD bytes: TEXT := NIL; length: CARDINAL := 0 END;

PROCEDURE Add (VAR buffer: Buffer; byte: Byte);
PROCEDURE AddText (VAR buffer: Buffer; text: TEXT);
PROCEDURE Contents (READONLY buffer: Buffer): TEXT;

(* The value of a hexadecimal digit, or 16 for any other character. *)
PROCEDURE DigitValue (ch: CHAR): [0 .. 16];

END TextRep.
