//! The services that a program asks of its host.

use crate::Type::{self, F64, I32, I64, Void};

macro_rules! externals {
    ($($(#[$doc:meta])* $name:ident $symbol:literal ($($param:ident),*) -> $result:ident, $effect:ident;)*) => {
        /// A function of the host. None takes a pointer, so none reads or writes the program's
        /// memory, and none raises.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum External {
            $($(#[$doc])* $name,)*
        }

        impl External {
            /// Every function of the host.
            pub const ALL: &[Self] = &[$(Self::$name),*];

            /// The name in assembly, without the `aliasc_` that all of them start with.
            pub fn name(self) -> &'static str {
                match self { $(Self::$name => $symbol,)* }
            }

            /// The types of its arguments.
            pub fn params(self) -> &'static [Type] {
                match self { $(Self::$name => &[$($param),*],)* }
            }

            /// The type of its result.
            pub fn result(self) -> Type {
                match self { $(Self::$name => $result,)* }
            }

            /// Whether the result depends on the arguments alone, and the call does nothing else.
            pub fn is_pure(self) -> bool {
                match self { $(Self::$name => matches!(Effect::$effect, Effect::Pure),)* }
            }
        }
    };
}

enum Effect {
    Pure,
    Host,
}

externals! {
    /// Writes the low byte of the second argument to stream 1 (output) or 2 (error).
    PutByte "put_byte" (I32, I32) -> Void, Host;
    /// Writes a number in decimal to a stream.
    PutInt "put_int" (I32, I64) -> Void, Host;
    /// Writes out what a stream has buffered.
    Flush "flush" (I32) -> Void, Host;
    /// The next byte of standard input, or -1 at its end.
    GetByte "get_byte" () -> I32, Host;
    /// Ends the program with a status. Never returns.
    Exit "exit" (I32) -> Void, Host;
    /// How many arguments the program was given, not counting its own name.
    ArgumentCount "argument_count" () -> I32, Pure;
    /// Byte `j` of argument `i`, both from zero, or -1 past its end.
    ArgumentByte "argument_byte" (I32, I32) -> I32, Pure;
    /// One when the stack is nearly full, for programs that catch its overflow.
    StackIsLow "stack_is_low" () -> I32, Host;
    /// The significant digits of a finite, positive number, as an integer without trailing zeros.
    /// The second argument is how many to round to (1 to 17), or 0 for the fewest that identify
    /// the `F64`, or -1 for the fewest that identify the `F32` it was converted from.
    DecimalDigits "decimal_digits" (F64, I32) -> I64, Pure;
    /// The power of ten by which to multiply `DecimalDigits` of the same arguments.
    DecimalExponent "decimal_exponent" (F64, I32) -> I32, Pure;
    /// `digits × 10^exponent`, correctly rounded.
    FromDecimal "from_decimal" (I64, I32) -> F64, Pure;
    /// The sine.
    Sin "sin" (F64) -> F64, Pure;
    /// The cosine.
    Cos "cos" (F64) -> F64, Pure;
    /// The tangent.
    Tan "tan" (F64) -> F64, Pure;
    /// The arc sine.
    Asin "asin" (F64) -> F64, Pure;
    /// The arc cosine.
    Acos "acos" (F64) -> F64, Pure;
    /// The arc tangent.
    Atan "atan" (F64) -> F64, Pure;
    /// The angle of the point (second, first).
    Atan2 "atan2" (F64, F64) -> F64, Pure;
    /// e to this power.
    Exp "exp" (F64) -> F64, Pure;
    /// The natural logarithm.
    Log "log" (F64) -> F64, Pure;
    /// The logarithm to base ten.
    Log10 "log10" (F64) -> F64, Pure;
    /// The first argument to the power of the second.
    Pow "pow" (F64, F64) -> F64, Pure;
    /// The remainder of a division that rounds towards zero.
    Fmod "fmod" (F64, F64) -> F64, Pure;
    /// The nearest whole number that is not greater.
    Floor "floor" (F64) -> F64, Pure;
    /// The nearest whole number that is not less.
    Ceil "ceil" (F64) -> F64, Pure;
    /// The nearest whole number, and the even one on a tie.
    Rint "rint" (F64) -> F64, Pure;
}
