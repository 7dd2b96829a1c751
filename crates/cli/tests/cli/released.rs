//! What aliasc 0.1.0 wrote is in `tests/released`. A script that read it must be able to read ours.

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::{Folder, json};

/// Each stored file with this extension, and what its command prints now.
fn samples(extension: &str) -> Vec<(String, String, String)> {
    let stored = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released");
    let read = |name: &str| fs::read_to_string(stored.join(name)).unwrap();
    let folder = Folder::with("Sample.java", read("Sample.java"));
    let commands = read("commands.txt");
    let commands = commands.lines().filter_map(|line| line.split_once(' '));
    let sample = |(name, command): (&str, &str)| {
        (name.to_owned(), read(name), folder.aliasc(command).succeeds())
    };
    commands.filter(|(name, _)| name.ends_with(extension)).map(sample).collect()
}

/// Whether every key of `old` is in `new` with a value of the same type. An item of a list must be
/// matched by some item.
fn is_within(old: &Value, new: &Value) -> bool {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => {
            old.iter().all(|(key, old)| new.get(key).is_some_and(|new| is_within(old, new)))
        }
        (Value::Array(old), Value::Array(new)) => {
            old.iter().all(|old| new.iter().any(|new| is_within(old, new)))
        }
        _ => std::mem::discriminant(old) == std::mem::discriminant(new),
    }
}

#[test]
fn every_key_of_the_json_is_still_there() {
    let samples = samples(".json");
    assert_eq!(samples.len(), 4);
    for (name, old, new) in samples {
        let (old, new) = (json(&old), json(&new));
        assert!(is_within(&old, &new), "{name} has a key that this lacks: {new:#}");
        assert!(!is_within(&new, &old) && new["options"]["version"].is_string(), "{name}");
        assert_eq!(old["schema"], new["schema"]);
    }
}

#[test]
fn every_column_of_the_csv_is_still_there_and_new_ones_follow() {
    let samples = samples(".csv");
    assert_eq!(samples.len(), 4);
    for (name, old, new) in samples {
        let [old, new] =
            [&old, &new].map(|csv| Vec::from_iter(csv.lines().next().unwrap().split(',')));
        assert_eq!(old, new[..old.len()], "{name}");
    }
}
