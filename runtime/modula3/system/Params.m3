MODULE Params;

IMPORT Host, TextRep;

PROCEDURE Get (n: CARDINAL): TEXT =
  VAR argument: TextRep.Buffer;
  BEGIN
    <* ASSERT n <= Host.argument_count() *>
    IF n = 0 THEN RETURN "program" END;
    LOOP
      WITH byte = Host.argument_byte(n - 1, argument.length) DO
        IF byte < 0 THEN RETURN TextRep.Contents(argument) END;
        TextRep.Add(argument, VAL(byte, CHAR));
      END;
    END;
  END Get;

BEGIN
  Count := Host.argument_count() + 1;
END Params.
