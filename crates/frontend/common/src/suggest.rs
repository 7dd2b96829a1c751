//! Guessing what a misspelt name was meant to be.

use std::cmp::Reverse;

/// The candidate that is fewest edits from `name`, if it is close enough to be a likely slip.
///
/// An edit adds, drops or changes one character, or swaps two that are next to each other. One is
/// allowed for every three characters, and a difference of case alone is always close. Ties go to
/// the longer name, since dropping a letter is the commonest slip, and then by the alphabet.
pub fn closest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    /// The distance takes quadratic time, and nobody types a longer name.
    const LONGEST: usize = 100;
    if name.len() > LONGEST {
        return None;
    }
    let (folded, most_edits) = (name.to_lowercase(), (name.chars().count() / 3).min(3));
    let near = candidates.into_iter().filter_map(|candidate| {
        if candidate == name || candidate.len().abs_diff(name.len()) > most_edits {
            return None;
        }
        let edits = strsim::osa_distance(&folded, &candidate.to_lowercase());
        let rank = || (edits, strsim::osa_distance(name, candidate), Reverse(candidate.len()));
        (edits <= most_edits).then(|| (rank(), candidate))
    });
    near.min().map(|(_, candidate)| candidate)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slip_finds_the_nearest_name() {
        assert_eq!(closest("lenght", ["height", "length"]), Some("length"));
        assert_eq!(closest("printn", ["print", "printf", "println"]), Some("println"));
        assert_eq!(closest("integer", ["integers", "INTEGER"]), Some("INTEGER"));
        assert_eq!(closest("cout", ["Count", "count"]), Some("count"));
        assert_eq!(closest("X", ["x"]), Some("x"));
    }

    #[test]
    fn an_unlike_name_finds_nothing() {
        assert_eq!(closest("i", ["j", "i", ""]), None);
        assert_eq!(closest("total", ["count", "to"]), None);
    }
}
