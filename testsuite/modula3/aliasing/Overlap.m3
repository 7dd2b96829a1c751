(* In an assignment between overlapping subarrays, no element is a target before it is a source. *)
MODULE Overlap EXPORTS Main;

IMPORT Text;
FROM Test IMPORT check, checkT, done;

TYPE Triple = ARRAY [0 .. 2] OF CHAR;

VAR letters: ARRAY [0 .. 5] OF CHAR; heap := NEW(REF ARRAY OF ARRAY OF INTEGER, 3, 1);

PROCEDURE Expect (text: TEXT) =
  BEGIN
    checkT(Text.FromChars(letters), text);
    Text.SetChars(letters, "abcdef");
  END Expect;

PROCEDURE Move (VAR to: ARRAY OF CHAR; READONLY from: ARRAY OF CHAR) = BEGIN to := from END Move;
PROCEDURE MoveThree (VAR to, from: Triple) = BEGIN to := from END MoveThree;

PROCEDURE Insert (VAR a: ARRAY OF CHAR) =
  BEGIN
    SUBARRAY(a, 1, LAST(a)) := SUBARRAY(a, 0, LAST(a));
  END Insert;

PROCEDURE FromGlobal (VAR a: ARRAY OF CHAR) =
  BEGIN
    SUBARRAY(a, 0, 3) := SUBARRAY(letters, 1, 3);
  END FromGlobal;

BEGIN
  Text.SetChars(letters, "abcdef");
  SUBARRAY(letters, 1, 4) := SUBARRAY(letters, 0, 4);
  Expect("aabcdf");
  SUBARRAY(letters, 0, 4) := SUBARRAY(letters, 2, 4);
  Expect("cdefef");
  SUBARRAY(SUBARRAY(letters, 2, 4), 0, 3) := SUBARRAY(letters, 1, 3);
  Expect("abbcdf");
  Move(SUBARRAY(letters, 2, 4), SUBARRAY(letters, 0, 4));
  Expect("ababcd");
  Move(SUBARRAY(letters, 0, 5), SUBARRAY(letters, 1, 5));
  Expect("bcdeff");
  MoveThree(SUBARRAY(letters, 1, 3), SUBARRAY(letters, 0, 3));
  Expect("aabcef");
  Insert(SUBARRAY(letters, 2, 4));
  Expect("abccde");
  FromGlobal(SUBARRAY(letters, 2, 4));
  Expect("abbcdf");

  FOR i := 0 TO 2 DO heap[i, 0] := i END;
  SUBARRAY(heap^, 1, 2) := SUBARRAY(heap^, 0, 2);
  check(heap[1, 0] = 0 AND heap[2, 0] = 1);
  done();
END Overlap.
