(* With one thread, a writer needs no lock, so these are other names for the procedures of "Wr". *)
INTERFACE UnsafeWr;

IMPORT Wr;

CONST
  FastPutChar = Wr.PutChar;
  FastPutText = Wr.PutText;
  FastPutString = Wr.PutString;
  FastSeek = Wr.Seek;
  FastFlush = Wr.Flush;
  FastLength = Wr.Length;
  FastClose = Wr.Close;

END UnsafeWr.
