//! The kinds of token.

use aliasc_frontend_common::syntax_error::Describe;

macro_rules! tokens {
    (keywords { $($keyword:ident $word:literal,)* } operators { $($operator:ident $sign:literal,)* }) => {
        /// The lexer keeps a token's place, and its spelling or value, in tables of their own.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Token {
            Name,
            Literal,
            $($keyword,)*
            $($operator,)*
        }

        impl Token {
            pub fn keyword(word: &str) -> Option<Self> {
                match word {
                    $($word => Some(Self::$keyword),)*
                    _ => None,
                }
            }
        }

        impl Describe for Token {
            fn describe(&self) -> &'static str {
                match self {
                    Self::Name => "a name",
                    Self::Literal => "a literal",
                    $(Self::$keyword => concat!("`", $word, "`"),)*
                    $(Self::$operator => concat!("`", $sign, "`"),)*
                }
            }
        }
    };
}

tokens! {
    keywords {
        And "AND", Any "ANY", Array "ARRAY", As "AS", Begin "BEGIN", Bits "BITS",
        Branded "BRANDED", By "BY", Case "CASE", Const "CONST", Div "DIV", Do "DO", Else "ELSE",
        Elsif "ELSIF", End "END", Eval "EVAL", Except "EXCEPT", Exception "EXCEPTION",
        Exit "EXIT", Exports "EXPORTS", Finally "FINALLY", For "FOR", From "FROM",
        Generic "GENERIC", If "IF", Import "IMPORT", In "IN", Interface "INTERFACE", Lock "LOCK",
        Loop "LOOP", Methods "METHODS", Mod "MOD", Module "MODULE", Not "NOT", Object "OBJECT",
        Of "OF", Or "OR", Overrides "OVERRIDES", Procedure "PROCEDURE", Raise "RAISE",
        Raises "RAISES", Readonly "READONLY", Record "RECORD", Ref "REF", Repeat "REPEAT",
        Return "RETURN", Reveal "REVEAL", Root "ROOT", Set "SET", Then "THEN", To "TO", Try "TRY",
        Type "TYPE", Typecase "TYPECASE", Unsafe "UNSAFE", Until "UNTIL", Untraced "UNTRACED",
        Value "VALUE", Var "VAR", While "WHILE", With "WITH",
    }
    operators {
        Plus "+", Minus "-", Star "*", Slash "/", Ampersand "&", Equal "=", Hash "#", Less "<",
        LessEqual "<=", Greater ">", GreaterEqual ">=", OpenParen "(", CloseParen ")",
        OpenBracket "[", CloseBracket "]", OpenBrace "{", CloseBrace "}", Semicolon ";", Bar "|",
        Caret "^", Dot ".", Range "..", Assign ":=", Comma ",", Colon ":", Subtype "<:",
        Arrow "=>", Assert "<*ASSERT", ClosePragma "*>",
    }
}

impl Token {
    /// Whether a later token that [`Self::closes_block`] belongs to this one.
    pub fn opens_block(self) -> bool {
        use Token::*;
        matches!(self, Begin | Case | Do | If | Loop | Object | Record | Repeat | Try | Typecase)
    }

    pub fn closes_block(self) -> bool {
        matches!(self, Self::End | Self::Until)
    }

    pub fn ends_statement(self) -> bool {
        use Token::*;
        matches!(self, Semicolon | End | Else | Elsif | Until | Except | Finally | Bar | Assert)
    }
}
