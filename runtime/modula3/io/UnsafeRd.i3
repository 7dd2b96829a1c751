(* With one thread, a reader needs no lock, so these are other names for the procedures of "Rd". *)
INTERFACE UnsafeRd;

IMPORT Rd;

CONST
  FastGetChar = Rd.GetChar;
  FastGetSub = Rd.GetSub;
  FastEOF = Rd.EOF;
  FastUnGetChar = Rd.UnGetChar;
  FastCharsReady = Rd.CharsReady;
  FastIndex = Rd.Index;
  FastLength = Rd.Length;
  FastClose = Rd.Close;

END UnsafeRd.
