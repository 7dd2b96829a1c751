MODULE Stdio;

IMPORT Host, Rd, RdClass, RdRep, WrClass, WrRep;
FROM RdClass IMPORT SeekResult;

(* Its window is the one byte that the host gave last, which is -1 at the end. *)
TYPE
  Input = Rd.T BRANDED OBJECT
            last := 0;
          OVERRIDES
            peek := Peek;
            seek := Seek;
            length := Length;
          END;

PROCEDURE Peek (rd: Input): INTEGER =
  BEGIN
    IF rd.cur = rd.hi AND rd.last >= 0 THEN
      rd.last := Host.get_byte();
      rd.lo := rd.cur;
      rd.hi := rd.cur + ORD(rd.last >= 0);
    END;
    RETURN rd.last;
  END Peek;

PROCEDURE Seek (rd: Input; <* UNUSED *> n: CARDINAL; dontBlock: BOOLEAN): SeekResult =
  BEGIN
    IF dontBlock AND rd.last >= 0 THEN RETURN SeekResult.WouldBlock END;
    IF Peek(rd) < 0 THEN RETURN SeekResult.Eof ELSE RETURN SeekResult.Ready END;
  END Seek;

PROCEDURE Length (<* UNUSED *> rd: Input): INTEGER =
  BEGIN
    RETURN -1;
  END Length;

BEGIN
  stdin := NEW(Input, closed := FALSE, intermittent := TRUE);
  stdout := NEW(WrRep.Stream, stream := Host.Output, closed := FALSE, buffered := TRUE);
  stderr := NEW(WrRep.Stream, stream := Host.Errors, closed := FALSE, buffered := TRUE);
  bufferedStderr := stderr;
END Stdio.
