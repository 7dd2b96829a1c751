//! Makes one change to the types of a Java file.

use std::ops::Range;

use fastrand::Rng;

use super::syntax::{Lambda, Source, Tokens, TypeList};

/// Puts other text in the place of some bytes.
pub struct Change {
    pub old: Range<usize>,
    pub new: String,
}

/// `None` if the file has nothing of the kind that was drawn.
pub fn damage(text: &str, rng: &mut Rng) -> Option<Change> {
    let mut vandal = Vandal { source: Source::new(text), rng };
    let (old, new) = match vandal.rng.u8(..20) {
        0..=1 => vandal.swap_arguments(),
        2..=5 => vandal.replace_argument(),
        6..=9 => vandal.change_wildcard(),
        10 => vandal.drop_arguments(),
        11..=12 => vandal.change_bound(),
        13..=14 => vandal.replace_type(),
        15..=18 => vandal.change_lambda(),
        _ => vandal.replace_function(),
    }?;
    let old = vandal.source.bytes(&old);
    (text[old.clone()] != new).then_some(Change { old, new })
}

type Replacement = Option<(Tokens, String)>;

struct Vandal<'a> {
    source: Source<'a>,
    rng: &'a mut Rng,
}

impl Vandal<'_> {
    fn list(&mut self, wanted: impl Fn(&TypeList) -> bool) -> Option<TypeList> {
        self.rng.choice(Vec::from_iter(self.source.type_lists().into_iter().filter(wanted)))
    }

    fn argument(&mut self) -> Option<Tokens> {
        let list = self.list(|list| !list.declares)?;
        self.rng.choice(list.items)
    }

    /// One of the few that are nearest to a place, since their names are likely to be in scope there.
    fn near<T>(
        &mut self,
        place: &Tokens,
        mut all: Vec<T>,
        start: impl Fn(&T) -> usize,
    ) -> Option<T> {
        all.sort_by_key(|it| start(it).abs_diff(place.start));
        all.truncate(8);
        self.rng.choice(all)
    }

    fn some_type(&mut self, place: &Tokens) -> Option<String> {
        if self.rng.u8(..3) == 0 {
            let common = [
                "Object",
                "Object",
                "Number",
                "Integer",
                "String",
                "CharSequence",
                "Comparable<?>",
            ];
            return self.rng.choice(common).map(str::to_owned);
        }
        let mut types = self.source.types();
        types.retain(|it| it != place && !self.source.spelling(it).ends_with("<>"));
        let found = self.near(place, types, |it| it.start)?;
        Some(self.source.spelling(&found).to_owned())
    }

    fn swap_arguments(&mut self) -> Replacement {
        let list = self.list(|list| list.items.len() > 1)?;
        let mut items = Vec::from_iter(list.items.iter().map(|it| self.source.spelling(it)));
        let first = self.rng.usize(1..items.len());
        items.swap(first - 1, first);
        Some((list.whole, format!("<{}>", items.join(", "))))
    }

    fn replace_argument(&mut self) -> Replacement {
        let argument = self.argument()?;
        let new = self.some_type(&argument)?;
        Some((argument, new))
    }

    fn change_wildcard(&mut self) -> Replacement {
        let argument = self.argument()?;
        let bound = match (self.source.word(argument.start), argument.len()) {
            ("?", 1) => self.some_type(&argument)?,
            ("?", _) => self.source.spelling(&(argument.start + 2..argument.end)).to_owned(),
            _ => self.source.spelling(&argument).to_owned(),
        };
        let forms =
            [format!("? extends {bound}"), format!("? super {bound}"), "?".to_owned(), bound];
        Some((argument, self.rng.choice(forms)?))
    }

    /// Leaves a raw type or a diamond, or fills a diamond in.
    fn drop_arguments(&mut self) -> Replacement {
        let TypeList { whole, items, .. } = self.list(|list| !list.declares)?;
        let is_created = self.source.word(whole.start.wrapping_sub(2)) == "new";
        let new = match self.rng.bool() {
            true if items.is_empty() => format!("<{}>", self.some_type(&whole)?),
            true if is_created => "<>".to_owned(),
            _ => String::new(),
        };
        Some((whole, new))
    }

    fn change_bound(&mut self) -> Replacement {
        let list = self.list(|list| list.declares)?;
        let parameter = self.rng.choice(list.items)?;
        let (name, bound) = (self.source.word(parameter.start), self.some_type(&parameter)?);
        let new = match self.rng.u8(..4) {
            0..=1 if parameter.len() > 1 => name.to_owned(),
            2 if parameter.len() > 1 => format!("{} & {bound}", self.source.spelling(&parameter)),
            _ if bound == name => return None,
            _ => format!("{name} extends {bound}"),
        };
        Some((parameter, new))
    }

    /// Of a variable, a result, a cast, a supertype or anything else.
    fn replace_type(&mut self) -> Replacement {
        let old = self.rng.choice(self.source.types())?;
        let new = self.some_type(&old)?;
        Some((old, new))
    }

    fn change_lambda(&mut self) -> Replacement {
        let lambda = self.rng.choice(self.source.lambdas())?;
        let (names, body) =
            (self.source.parameter_names(&lambda), self.source.spelling(&lambda.body));
        let new = match self.rng.u8(..8) {
            0 => self.rng.choice(["null", "1", "2.5", "\"text\"", "true", "{}"])?.to_owned(),
            1 => self.rng.choice(names)?.to_owned(),
            2 if !body.starts_with('{') => {
                self.rng.choice([format!("{{ return {body}; }}"), format!("({body})")])?
            }
            3 if !names.is_empty() => {
                let declare =
                    |name| Some(format!("{} {name}", self.some_type(&lambda.parameters)?));
                let declared: Vec<_> = names.into_iter().map(declare).collect::<Option<_>>()?;
                return Some((lambda.parameters, format!("({})", declared.join(", "))));
            }
            _ => {
                let donor = self.near(&lambda.body, self.source.lambdas(), |it| it.body.start)?;
                self.body_with_names(&donor, &names)
            }
        };
        Some((lambda.body, new))
    }

    /// A lambda's body, with these names for its parameters.
    fn body_with_names(&self, lambda: &Lambda, names: &[&str]) -> String {
        let (own, whole) = (self.source.parameter_names(lambda), self.source.bytes(&lambda.body));
        let mut body = self.source.text[whole.clone()].to_owned();
        for at in lambda.body.clone().rev() {
            let position = own.iter().position(|&name| name == self.source.word(at));
            if let Some(name) = position.and_then(|it| names.get(it).or(names.last())) {
                let Range { start, end } = self.source.bytes(&(at..at + 1));
                body.replace_range(start - whole.start..end - whole.start, name);
            }
        }
        body
    }

    /// Puts one lambda or method reference in the place of another.
    fn replace_function(&mut self) -> Replacement {
        let mut all = self.source.method_references();
        let old = self.rng.choice(&all).cloned();
        all.extend(self.source.lambdas().iter().map(|it| it.parameters.start..it.body.end));
        let old = old.or_else(|| self.rng.choice(&all).cloned())?;
        let donor = self.near(&old, all, |it| it.start)?;
        Some((old, self.source.spelling(&donor).to_owned()))
    }
}
