//! Why two types that look alike in a message are not the same.

use rustc_hash::FxHashSet;

use super::equivalence::{Label, NamesAndDefaults};
use super::{Signature, Type, Types};
use crate::syntax::{Names, Symbol};

/// What keeps two types apart, when nothing but defaults and `RAISES` sets does.
#[derive(Default)]
struct Difference {
    /// The first field, method or formal whose defaults differ.
    default: Option<Symbol>,
    raises: bool,
}

impl Types {
    /// If a `found` would do for a `wanted` but for defaults or `RAISES` sets, a clause that says
    /// so. Otherwise nothing.
    pub fn near_miss(&self, mut found: Type, mut wanted: Type, names: &Names) -> String {
        // An open array takes any fixed array of its elements.
        while let (Some(left), Some(right)) = (self.element(found), self.element(wanted))
            && (self.is_open_array(found) || self.is_open_array(wanted))
        {
            (found, wanted) = (left, right);
        }
        match (self.signature(found), self.signature(wanted)) {
            (Some(found), Some(wanted)) => self.near_miss_of_signatures(found, wanted, 0, names),
            _ => self.clause(vec![(found, wanted)], Difference::default(), names),
        }
    }

    /// As [`Self::near_miss`], for what is left of `found` without its first `skipped` formals.
    /// A procedure may have other names and defaults for its formals than its type has.
    pub fn near_miss_of_signatures(
        &self,
        found: &Signature,
        wanted: &Signature,
        skipped: usize,
        names: &Names,
    ) -> String {
        if found.modes.get(skipped..) != Some(&wanted.modes)
            || found.result.is_some() != wanted.result.is_some()
        {
            return String::new();
        }
        let formals = found.formals.items[skipped..].iter().zip(&wanted.formals.items);
        let pairs = formals.map(|(left, right)| (left.ty, right.ty));
        let so_far = Difference { default: None, raises: !wanted.raises.covers(&found.raises) };
        self.clause(pairs.chain(found.result.zip(wanted.result)).collect(), so_far, names)
    }

    fn clause(&self, pairs: Vec<(Type, Type)>, so_far: Difference, names: &Names) -> String {
        let what = match self.difference(pairs, so_far) {
            None | Some(Difference { default: None, raises: false }) => return String::new(),
            Some(Difference { default: None, .. }) => "their RAISES sets".to_owned(),
            Some(Difference { default: Some(name), raises }) => {
                let also = if raises { "RAISES sets and " } else { "" };
                format!("their {also}defaults, as for `{}`", &names[name])
            }
        };
        format!(": they differ only in {what}")
    }

    /// None if the types of some pair differ in any other way.
    fn difference(
        &self,
        mut pending: Vec<(Type, Type)>,
        mut found: Difference,
    ) -> Option<Difference> {
        let mut assumed = FxHashSet::default();
        while let Some((left, right)) = pending.pop() {
            let (left, right) = (self.concrete(left), self.concrete(right));
            if left != right && assumed.insert((left, right)) {
                let (left, right) = (self.structure(left), self.structure(right));
                found.compare(&left.0, &right.0)?;
                pending.extend(left.1.into_iter().zip(right.1));
            }
        }
        Some(found)
    }
}

impl Difference {
    /// Takes note of two labels, or gives None if they differ in any other way.
    fn compare(&mut self, left: &Label, right: &Label) -> Option<()> {
        match (left, right) {
            (Label::Record(left), Label::Record(right)) => self.compare_lists(left, right),
            (Label::Object(left), Label::Object(right)) => {
                left.iter().zip(right).try_for_each(|(left, right)| self.compare_lists(left, right))
            }
            (
                Label::Procedure { formals, modes, has_result, raises },
                Label::Procedure { formals: others, modes: m, has_result: h, raises: r },
            ) if (modes, has_result) == (m, h) => {
                self.raises |= raises != r;
                self.compare_lists(formals, others)
            }
            _ => (left == right).then_some(()),
        }
    }

    fn compare_lists(&mut self, left: &NamesAndDefaults, right: &NamesAndDefaults) -> Option<()> {
        let first = left.iter().zip(right).find(|(left, right)| left != right);
        self.default = self.default.or(first.map(|(left, _)| left.0));
        left.iter().map(|each| each.0).eq(right.iter().map(|each| each.0)).then_some(())
    }
}
