//! Finds the types and the lambdas in a Java file.
//!
//! It knows only tokens and brackets, and relies on the convention that the name of a type starts
//! with a capital letter. A mistake here only makes a duller mutant.

use std::ops::Range;

/// Some adjacent tokens, by their positions.
pub type Tokens = Range<usize>;

pub struct Source<'a> {
    pub text: &'a str,
    /// The bytes of each token. Comments and imports have none.
    tokens: Vec<Range<usize>>,
}

/// Type arguments or type parameters.
pub struct TypeList {
    /// With its angle brackets.
    pub whole: Tokens,
    pub items: Vec<Tokens>,
    pub declares: bool,
}

pub struct Lambda {
    pub parameters: Tokens,
    pub body: Tokens,
}

impl<'a> Source<'a> {
    pub fn new(text: &'a str) -> Self {
        let (mut tokens, mut at) = (Vec::new(), 0);
        while let Some(rest) = text.get(at..).filter(|rest| !rest.is_empty()) {
            let is_skipped = rest.starts_with("//") || rest.starts_with("import ");
            let length =
                if is_skipped { rest.find('\n').unwrap_or(rest.len()) } else { token(rest) };
            if !is_skipped && !rest.starts_with(char::is_whitespace) {
                tokens.push(at..at + length);
            }
            at += length;
        }
        Self { text, tokens }
    }

    /// Empty beyond either end.
    pub fn word(&self, at: usize) -> &'a str {
        self.tokens.get(at).map_or("", |bytes| &self.text[bytes.clone()])
    }

    pub fn bytes(&self, tokens: &Tokens) -> Range<usize> {
        self.tokens[tokens.start].start..self.tokens[tokens.end - 1].end
    }

    pub fn spelling(&self, tokens: &Tokens) -> &'a str {
        &self.text[self.bytes(tokens)]
    }

    fn positions(&self) -> Tokens {
        0..self.tokens.len()
    }

    fn before(&self, at: usize) -> &'a str {
        self.word(at.wrapping_sub(1))
    }

    fn is_type_name(&self, at: usize) -> bool {
        let word = self.word(at);
        let is_constant = word.len() > 1 && !word.contains(char::is_lowercase);
        word.starts_with(char::is_uppercase) && !is_constant
    }

    fn is_declared(&self, at: usize) -> bool {
        ["class", "interface", "record", "enum"].contains(&self.before(at))
    }

    pub fn type_lists(&self) -> Vec<TypeList> {
        self.positions().filter_map(|at| self.type_list(at)).collect()
    }

    fn type_list(&self, open: usize) -> Option<TypeList> {
        if self.word(open) != "<" {
            return None;
        }
        let (mut items, mut start, mut depth) = (Vec::new(), open + 1, 0);
        for at in open + 1..self.tokens.len() {
            match (self.word(at), depth) {
                (end @ ("," | ">"), 0) => {
                    items.extend((start < at).then_some(start..at));
                    start = at + 1;
                    if end == ">" {
                        let is_applied = self.is_type_name(open - 1) && !self.is_declared(open - 1);
                        let declares =
                            !is_applied && ![".", "::", "new"].contains(&self.before(open));
                        return Some(TypeList { whole: open..at + 1, items, declares });
                    }
                }
                ("<", _) => depth += 1,
                (">", _) => depth -= 1,
                ("," | "?" | "&" | "." | "[" | "]" | "extends" | "super" | "int", _) => {}
                _ if self.is_type_name(at) => {}
                _ => return None,
            }
        }
        None
    }

    /// Each use of a class or a type variable, with its arguments.
    pub fn types(&self) -> Vec<Tokens> {
        let lists = self.type_lists();
        let declared = lists.iter().filter(|list| list.declares).flat_map(|list| &list.items);
        let declared = Vec::from_iter(declared.map(|item| item.start));
        let is_used = |&at: &usize| {
            let is_constructor = self.word(at + 1) == "(" && self.before(at) != "new";
            let is_qualified = [".", "@"].contains(&self.before(at)) || self.word(at + 1) == ".";
            let is_declared = self.is_declared(at) || declared.contains(&at);
            self.is_type_name(at) && !(is_declared || is_constructor || is_qualified)
        };
        let with_arguments = |at| at..self.type_list(at + 1).map_or(at + 1, |list| list.whole.end);
        self.positions().filter(is_used).map(with_arguments).collect()
    }

    pub fn lambdas(&self) -> Vec<Lambda> {
        let lambda = |arrow: usize| {
            let last = arrow - 1;
            let first = if self.word(last) == ")" { self.opener(last)? } else { last };
            let is_case = self.word(first) == "default"
                || self.before(first) == "case"
                || !self.word(first).starts_with(|c: char| c.is_lowercase() || c == '(');
            let body = arrow + 1..self.end_of_expression(arrow + 1);
            (!is_case && !body.is_empty()).then_some(Lambda { parameters: first..arrow, body })
        };
        self.positions().filter(|&at| self.word(at) == "->").filter_map(lambda).collect()
    }

    /// Those of the form `name::name`.
    pub fn method_references(&self) -> Vec<Tokens> {
        let is_simple = |&at: &usize| {
            self.word(at) == "::"
                && [self.before(at), self.word(at + 1)]
                    .iter()
                    .all(|it| it.starts_with(char::is_alphabetic))
                && self.before(at - 1) != "."
        };
        self.positions().filter(is_simple).map(|at| at - 1..at + 2).collect()
    }

    pub fn parameter_names(&self, lambda: &Lambda) -> Vec<&'a str> {
        let is_name = |&at: &usize| {
            self.word(at).starts_with(char::is_lowercase)
                && [",", ")", "->"].contains(&self.word(at + 1))
        };
        lambda.parameters.clone().filter(is_name).map(|at| self.word(at)).collect()
    }

    fn opener(&self, close: usize) -> Option<usize> {
        (0..close).rev().find(|&at| self.word(at) == "(")
    }

    fn end_of_expression(&self, start: usize) -> usize {
        let (mut at, mut depth) = (start, 0);
        loop {
            match (self.word(at), depth) {
                ("", _) | ("," | ";" | ":" | ")" | "]" | "}", 0) => return at,
                ("(" | "[" | "{", _) => depth += 1,
                (")" | "]" | "}", _) => depth -= 1,
                // Its own colon does not end it.
                ("?", 0) => at = self.end_of_expression(at + 1),
                _ => {}
            }
            at = self.type_list(at).map_or(at + 1, |list| list.whole.end);
        }
    }
}

/// The length of the token, or of the one space, that the text starts with.
fn token(text: &str) -> usize {
    if let Some(quote) = ["\"\"\"", "\"", "'"].into_iter().find(|it| text.starts_with(it)) {
        let mut at = quote.len();
        while at < text.len() && !text.as_bytes()[at..].starts_with(quote.as_bytes()) {
            at += if text.as_bytes()[at] == b'\\' { 2 } else { 1 };
        }
        return text.len().min(at + quote.len());
    }
    match text.find(|c: char| !c.is_alphanumeric() && c != '_') {
        Some(0) if text.starts_with("->") || text.starts_with("::") => 2,
        Some(0) => text.chars().next().map_or(1, char::len_utf8),
        length => length.unwrap_or(text.len()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = r#"class A<T extends B<T>> { // C<D>
        <U> Map<T, ? super U> f() { return i < n && j > 0 ? g("E<F>", (a, b) -> a ? b : h(a, b), A::f) : new X<>(); } }"#;

    fn spelt(found: impl IntoIterator<Item = Tokens>) -> Vec<&'static str> {
        found.into_iter().map(|tokens| Source::new(TEXT).spelling(&tokens)).collect()
    }

    #[test]
    fn comparisons_comments_and_strings_hold_no_types() {
        let source = Source::new(TEXT);
        let (parameters, arguments): (Vec<_>, Vec<_>) =
            source.type_lists().into_iter().partition(|list| list.declares);
        assert_eq!(spelt(parameters.into_iter().map(|it| it.whole)), ["<T extends B<T>>", "<U>"]);
        assert_eq!(
            spelt(arguments.into_iter().map(|it| it.whole)),
            ["<T>", "<T, ? super U>", "<>"]
        );
        assert_eq!(spelt(source.types()), ["B<T>", "T", "Map<T, ? super U>", "T", "U", "A", "X<>"]);
    }

    #[test]
    fn a_lambda_ends_with_its_argument() {
        let source = Source::new(TEXT);
        let lambdas = source.lambdas();
        assert_eq!(source.parameter_names(&lambdas[0]), ["a", "b"]);
        assert_eq!(spelt(lambdas.into_iter().map(|it| it.body)), ["a ? b : h(a, b)"]);
        assert_eq!(spelt(source.method_references()), ["A::f"]);
    }
}
