//! What `Session.java` printed, and where two such transcripts differ.

use std::collections::BTreeMap;

/// The calls of one sequence.
#[derive(Default)]
pub struct Sequence {
    pub calls: Vec<Call>,
    pub is_complete: bool,
}

#[derive(Clone, Default)]
pub struct Call {
    pub id: usize,
    pub text: String,
    pub outcome: String,
    pub message: String,
}

/// The sequences by their seeds. A line in no known form, which a call itself printed, is ignored.
pub fn parse(output: &str) -> BTreeMap<u64, Sequence> {
    let mut sequences = Vec::new();
    for line in output.lines() {
        if let Some(seed) = line.strip_prefix("# ").and_then(|seed| seed.parse().ok()) {
            sequences.push((seed, Sequence::default()));
        } else if let Some((_, sequence)) = sequences.last_mut() {
            sequence.is_complete |= line == "# end";
            sequence.calls.extend(Call::parse(line));
        }
    }
    sequences.into_iter().collect()
}

impl Call {
    fn parse(line: &str) -> Option<Self> {
        let [id, text, outcome, message] = line.split('\t').collect::<Vec<_>>()[..] else {
            return None;
        };
        Some(Self {
            id: id.parse().ok()?,
            text: text.into(),
            outcome: outcome.into(),
            message: message.into(),
        })
    }

    /// Such as `List.add(int,T)`.
    pub fn label(&self) -> &str {
        self.text.split(' ').next().unwrap_or_default()
    }
}

impl Sequence {
    /// Whether java ran it to its end within its memory, so that it can be the judge.
    pub fn is_judged(&self) -> bool {
        let is_exhausted = |call: &Call| {
            ["OutOfMemoryError", "StackOverflowError"].iter().any(|it| call.outcome.contains(it))
        };
        self.is_complete && !self.calls.iter().any(is_exhausted)
    }

    /// How many calls agree before the first that does not. Messages are left aside.
    pub fn agreement(&self, other: &Self) -> usize {
        let agree =
            |(own, its): &(&Call, &Call)| own.text == its.text && own.outcome == its.outcome;
        self.calls.iter().zip(&other.calls).take_while(agree).count()
    }
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn sequences_agree_until_an_outcome_differs() {
        let java = parse("# 7\n1\tf []\tthrows E\tone\n2\tg []\t3\t\n# end\n# 8\n");
        let ours = parse("# 7\nnoise\n1\tf []\tthrows E\tanother\n2\tg []\t4\t\n# end\n");
        assert_eq!(java[&7].agreement(&ours[&7]), 1);
        assert!(java[&7].is_judged() && !java[&8].is_judged());
    }
}
