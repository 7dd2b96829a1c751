//! An explanation drawn on the source, or as JSON or CSV.

use aliasc_driver::{Annotation, Colour, SourceMap, Tone};
use serde_json::json;

use super::sentences::times;
use super::{Explanation, Fate, Load};
use crate::Place;
use crate::formats::{flatten, to_csv, to_json};
use crate::layout::wrap;
use crate::table::grouped;

impl Explanation {
    /// One object, whose keys the command line's manual lists.
    pub fn to_json(&self) -> String {
        to_json(self)
    }

    /// One line for each load.
    pub fn to_csv(&self) -> String {
        to_csv(&Vec::from_iter(self.loads.iter().map(|load| flatten(json!(load)))))
    }
}

impl Load {
    /// The load on its source line, with the places and sentences that explain it.
    pub fn render(&self, sources: &SourceMap, colour: Colour) -> String {
        let counts = self.counts();
        let related = self.related().map(|(place, role)| (place.span, role));
        let drawing = Annotation {
            tone: if self.fate == Fate::Kept { Tone::Doubtful } else { Tone::Good },
            heading: self.fate.name(),
            message: &self.name,
            labels: [(self.place.span, counts.as_str())].into_iter().chain(related).collect(),
            help: None,
        }
        .render(sources, colour);
        let sentences = [&self.reason].into_iter().chain(&self.notes);
        drawing + &sentences.map(|sentence| wrap(sentence, "  - ")).collect::<String>()
    }

    pub(crate) fn counts(&self) -> String {
        let before = match self.implied {
            implied if implied == self.executed => String::new(),
            implied => format!(" ({} at -O0)", times(implied)),
        };
        match (self.executed, self.redundant) {
            (0, _) => format!("never ran{before}"),
            (executed, 0) => format!("ran {}{before}, never redundant", times(executed)),
            (executed, redundant) => {
                format!("ran {}{before}, {} redundant", times(executed), grouped(redundant))
            }
        }
    }

    /// The other places in its story, each with its part in it.
    pub(crate) fn related(&self) -> impl Iterator<Item = (&Place, &'static str)> {
        let supplies = if self.fate == Fate::Kept { "had the value" } else { "supplies the value" };
        let blocks = match self.blocker.as_ref() {
            Some(blocker) if *blocker == self.place => "the store here blocks it",
            blocker if blocker == self.supplier.as_ref() => "had the value, and then blocks it",
            _ => "blocks it",
        };
        let is_elsewhere = |&it: &&Place| *it != self.place && Some(it) != self.blocker.as_ref();
        let supplier = self.supplier.as_ref().filter(is_elsewhere);
        let places = [
            (self.blocker.as_ref(), blocks),
            (self.store.as_ref(), "the store that the call can run"),
            (supplier, supplies),
        ];
        places.into_iter().filter_map(|(place, role)| Some((place?, role)))
    }
}
