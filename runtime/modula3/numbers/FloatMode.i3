(* Arithmetic always rounds to the nearest and never traps. Reading too large an integer does. *)
INTERFACE FloatMode;

TYPE
  Flag = {Invalid, Inexact, Overflow, Underflow, DivByZero, IntOverflow, IntDivByZero};
  RoundingMode = {NearestElseEven, TowardMinusInfinity, TowardPlusInfinity, TowardZero,
                  NearestElseAwayFromZero, IBM370, Other};

CONST RoundDefault = RoundingMode.NearestElseEven;

EXCEPTION
  Trap(Flag);
  Failure;

(* Fails for every mode but the default. *)
PROCEDURE SetRounding (md: RoundingMode) RAISES {Failure};
PROCEDURE GetRounding (): RoundingMode;

END FloatMode.
