(* Pseudo-random numbers. Every run of a program sees the same ones. *)
INTERFACE Random;

TYPE
  (* An integer may be "max" itself, and a float is less. *)
  T = OBJECT
      METHODS
        integer (min := FIRST(INTEGER); max := LAST(INTEGER)): INTEGER;
        real (min := 0.0; max := 1.0): REAL;
        longreal (min := 0.0D0; max := 1.0D0): LONGREAL;
        extended (min := 0.0X0; max := 1.0X0): EXTENDED;
        boolean (): BOOLEAN;
      END;

  (* All "fixed" generators give one sequence, and each of the others a sequence of its own. *)
  Default <: T OBJECT METHODS init (fixed := FALSE): Default END;

END Random.
