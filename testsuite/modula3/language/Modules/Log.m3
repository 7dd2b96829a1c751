MODULE Log;
BEGIN
  text := text & "log ";
END Log.
