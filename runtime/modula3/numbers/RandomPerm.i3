(* The numbers from 0 to n - 1, each once, in a pseudo-random order. *)
INTERFACE RandomPerm;

IMPORT Random;

(* All have been given. The next call starts the same order again. *)
EXCEPTION Exhausted;

TYPE
  T = OBJECT
      METHODS
        size (): CARDINAL;
        (* How many have been given. *)
        index (): CARDINAL;
        next (): CARDINAL RAISES {Exhausted};
        copy (): T;
      END;

  (* Takes no room, but only steps through the numbers with a random stride. *)
  LowQuality <: T OBJECT METHODS init (n: CARDINAL; r: Random.T): LowQuality END;

  (* Keeps all the numbers, and makes every order equally likely. *)
  HighQuality <: T OBJECT METHODS init (n: CARDINAL; r: Random.T): HighQuality END;

(* Gives "perm" its own subscripts, in an order of high quality. *)
PROCEDURE Fill (VAR perm: ARRAY OF CARDINAL; r: Random.T);

END RandomPerm.
