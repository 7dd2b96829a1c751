//! An explanation drawn on the source, or as JSON or CSV.

use aliasc_driver::{Annotation, Colour, SourceMap, Tone};
use serde_json::json;

use super::sentences::times;
use super::{Explanation, Fate, Load};
use crate::formats::{Record, flatten, to_csv, to_json};
use crate::layout::wrap;
use crate::table::grouped;
use crate::{Place, Settings, TextTable};

/// People's scripts count on the order of these, so a new column goes at the very end.
const COLUMNS: &str = "\
    file line column text name kind implied executed redundant fate reason notes \
    supplier.file supplier.line supplier.column supplier.text allowed_by \
    blocker.file blocker.line blocker.column blocker.text \
    store.file store.line store.column store.text touched_same_address cleared_by";

impl Explanation {
    /// One object, whose keys the command line's manual lists, but for `options`.
    pub fn to_json(&self) -> String {
        to_json(self)
    }

    /// [`Self::to_json`], with the settings as `options`.
    pub fn to_json_with(&self, settings: &Settings) -> String {
        let Self { level, alias, loads } = self;
        to_json(&json!({ "level": level, "alias": alias, "options": settings, "loads": loads }))
    }

    /// One line for each load, under a header that is always the same. The settings' cells are empty.
    pub fn to_csv(&self) -> String {
        self.csv(&Record::new())
    }

    /// [`Self::to_csv`], with the settings in the last cells of each line.
    pub fn to_csv_with(&self, settings: &Settings) -> String {
        self.csv(&settings.record())
    }

    /// One line for each load, with its counts and without its sentences.
    pub fn table(&self) -> TextTable {
        let headings = ["place", "load", "fate", "at -O0", "executed", "redundant"];
        let title = format!("Loads with -{} {}", self.level, self.alias);
        let mut table = TextTable::new(&title, "", &headings, 3);
        for load in &self.loads {
            let words = [load.place.start(), load.name.replace('`', ""), load.fate.name().into()];
            let counts = [load.implied, load.executed, load.redundant].map(grouped);
            table.rows.push([words, counts].concat());
        }
        table
    }

    fn csv(&self, settings: &Record) -> String {
        let record = |load: &Load| [flatten(json!(load)), settings.clone()].concat();
        to_csv(&[COLUMNS, Settings::COLUMNS], &Vec::from_iter(self.loads.iter().map(record)))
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
            (executed, 0) => format!("ran {}{before}", times(executed)),
            (executed, redundant) => {
                format!("ran {}{before}, {} redundant", times(executed), grouped(redundant))
            }
        }
    }

    /// The other places that bear on it, each with its part.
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
            (self.store.as_ref(), "the store that the call may run"),
            (supplier, supplies),
        ];
        places.into_iter().filter_map(|(place, role)| Some((place?, role)))
    }
}
