//! The functions that a program may ask of its host.

use super::ops::named;

named! {
    /// A function outside the program, whose symbol is `aliasc_` and its name. Integer arguments
    /// go in `a0` and `a1` and floats in `fa0` and `fa1`, each kind in its own order, and the result
    /// comes back in `a0` or `fa0`. `runtime/shim.c` defines the same functions for other machines.
    Host {
        /// A fresh, zeroed object of `a0` bytes, aligned to eight.
        Alloc "alloc",
        /// Likewise, for an object that will hold no pointer into the heap.
        AllocPointerFree "alloc_pointer_free",
        PutByte "put_byte", PutInt "put_int", Flush "flush", GetByte "get_byte", Exit "exit",
        ArgumentCount "argument_count", ArgumentByte "argument_byte", StackIsLow "stack_is_low",
        DecimalDigits "decimal_digits", DecimalExponent "decimal_exponent",
        FromDecimal "from_decimal",
        Sin "sin", Cos "cos", Tan "tan", Asin "asin", Acos "acos", Atan "atan", Atan2 "atan2",
        Exp "exp", Log "log", Log10 "log10", Pow "pow", Fmod "fmod", Floor "floor", Ceil "ceil",
        Rint "rint",
    }
}
