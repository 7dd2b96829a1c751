(* Names and classes of characters. *)
INTERFACE ASCII;

CONST
  NUL = '\x00'; SOH = '\x01'; STX = '\x02'; ETX = '\x03'; EOT = '\x04'; ENQ = '\x05';
  ACK = '\x06'; BEL = '\x07'; BS  = '\x08'; HT  = '\x09'; NL  = '\x0A'; VT  = '\x0B';
  NP  = '\x0C'; CR  = '\x0D'; SO  = '\x0E'; SI  = '\x0F'; DLE = '\x10'; DC1 = '\x11';
  DC2 = '\x12'; DC3 = '\x13'; DC4 = '\x14'; NAK = '\x15'; SYN = '\x16'; ETB = '\x17';
  CAN = '\x18'; EM  = '\x19'; SUB = '\x1A'; ESC = '\x1B'; FS  = '\x1C'; GS  = '\x1D';
  RS  = '\x1E'; US  = '\x1F'; SP  = '\x20'; DEL = '\x7F';

TYPE
  Range = CHAR;
  Set = SET OF Range;

CONST
  All = Set{NUL .. '\xFF'};
  Asciis = Set{NUL .. DEL};
  Controls = Set{NUL .. US, DEL};
  Graphics = Set{SP .. '~'};
  Spaces = Set{SP, HT, NL, NP, CR};
  Digits = Set{'0' .. '9'};
  Uppers = Set{'A' .. 'Z'};
  Lowers = Set{'a' .. 'z'};
  Letters = Uppers + Lowers;
  AlphaNumerics = Letters + Digits;
  Punctuation = Graphics - AlphaNumerics;

(* Each maps a character that it does not apply to onto itself. *)
VAR Upper, Lower, Control: ARRAY Range OF Range;

END ASCII.
