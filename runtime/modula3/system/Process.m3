MODULE Process;

IMPORT Host, Stdio, Wr;

PROCEDURE Exit (n: ExitCode := 0) =
  BEGIN
    Host.exit(n);
  END Exit;

PROCEDURE Crash (msg: TEXT) =
  BEGIN
    Wr.PutText(Stdio.stderr, msg & Wr.EOL);
    Exit(1);
  END Crash;

BEGIN
END Process.
