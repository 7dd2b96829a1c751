MODULE Stdio;

IMPORT Host, Rd, RdRep, Wr, WrRep;

BEGIN
  stdin := NEW(Rd.T);
  stdout := NEW(Wr.T, stream := Host.Output);
  stderr := NEW(Wr.T, stream := Host.Errors);
END Stdio.
