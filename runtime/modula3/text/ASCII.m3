MODULE ASCII;

BEGIN
  FOR ch := FIRST(Range) TO LAST(Range) DO
    Upper[ch] := ch;
    Lower[ch] := ch;
    IF ch IN Lowers THEN DEC(Upper[ch], ORD('a') - ORD('A')) END;
    IF ch IN Uppers THEN INC(Lower[ch], ORD('a') - ORD('A')) END;
    IF ch IN Graphics THEN Control[ch] := VAL(ORD(ch) MOD 32, Range) ELSE Control[ch] := ch END;
  END;
END ASCII.
