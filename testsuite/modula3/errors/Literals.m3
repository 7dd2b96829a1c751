(* Malformed tokens. *)
MODULE Literals EXPORTS Main;
BEGIN
  EVAL 9223372036854775808;
  EVAL 2_102;
  EVAL 17_0;
  EVAL 1.0E39;
  EVAL 'ab';
  EVAL "\q";
  EVAL 1 % 2;
  EVAL "open;
  (* outer (* inner *)
END Literals.
