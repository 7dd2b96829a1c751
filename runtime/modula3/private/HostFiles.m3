(* A request is a number that is written to a negative stream. The next byte that is read is its
   answer. *)
MODULE HostFiles;

IMPORT Atom, AtomList, Host, OSError, TextRep;

TYPE Request = {Path, Open, Read, Available, Close, Size};

PROCEDURE Stream (request: Request): INTEGER =
  BEGIN
    RETURN -1 - ORD(request);
  END Stream;

PROCEDURE Ask (request: Request; argument: INTEGER): INTEGER =
  BEGIN
    Host.put_int(Stream(request), argument);
    RETURN Host.get_byte();
  END Ask;

PROCEDURE AskAbout (path: TEXT; request: Request; argument := 0): CARDINAL RAISES {OSError.E} =
  VAR answer: INTEGER; reason: TEXT;
  BEGIN
    FOR i := 0 TO LAST(path^) DO Host.put_byte(Stream(Request.Path), ORD(path[i])) END;
    answer := Ask(request, argument);
    IF answer >= 0 THEN RETURN answer END;
    CASE answer OF
    | -1 => reason := "No such file or directory";
    | -2 => reason := "Is a directory";
    | -3 => reason := "Not a directory";
    ELSE reason := "Cannot be opened";
    END;
    RAISE OSError.E(AtomList.List2(Atom.FromText(path), Atom.FromText(reason)));
  END AskAbout;

PROCEDURE Open (path: TEXT; mode: Mode): INTEGER RAISES {OSError.E} =
  BEGIN
    RETURN AskAbout(path, Request.Open, ORD(mode));
  END Open;

PROCEDURE Close (handle: INTEGER) =
  BEGIN
    EVAL Ask(Request.Close, handle);
  END Close;

PROCEDURE Size (path: TEXT): CARDINAL RAISES {OSError.E} =
  BEGIN
    RETURN AskAbout(path, Request.Size);
  END Size;

PROCEDURE Contents (path: TEXT): TEXT RAISES {OSError.E} =
  VAR handle := Open(path, Mode.Read); text := NEW(TEXT, Ask(Request.Available, handle));
  BEGIN
    FOR i := 0 TO LAST(text^) DO text[i] := VAL(Ask(Request.Read, handle), CHAR) END;
    Close(handle);
    RETURN text;
  END Contents;

BEGIN
END HostFiles.
