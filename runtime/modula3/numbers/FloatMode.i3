(* Arithmetic always rounds to the nearest and never traps. Reading too large an integer does. *)
INTERFACE FloatMode;

TYPE Flag = {Invalid, Inexact, Overflow, Underflow, DivByZero, IntOverflow, IntDivByZero};

EXCEPTION Trap(Flag);

END FloatMode.
