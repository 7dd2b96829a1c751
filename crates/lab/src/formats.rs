//! JSON and CSV.

use rustc_hash::FxHashMap;
use serde::Serialize;
use serde_json::{Value, json};

/// One line of CSV: each cell with its column's name.
pub(crate) type Record = Vec<(String, Value)>;

/// An object, with the version of its form as a first key.
pub(crate) fn to_json(body: &impl Serialize) -> String {
    #[derive(Serialize)]
    struct Versioned<T> {
        schema: u32,
        #[serde(flatten)]
        body: T,
    }
    format!("{:#}\n", json!(Versioned { schema: 1, body }))
}

/// An object's values, under keys such as `loads.field`.
pub(crate) fn flatten(value: Value) -> Record {
    let Value::Object(fields) = value else { return vec![(String::new(), value)] };
    let below = |(outer, value): (String, Value)| {
        let qualify = move |(inner, value): (String, Value)| match inner.is_empty() {
            true => (outer.clone(), value),
            false => (format!("{outer}.{inner}"), value),
        };
        flatten(value).into_iter().map(qualify)
    };
    fields.into_iter().flat_map(below).collect()
}

/// Writes CSV in which no text can be taken for a formula by a spreadsheet. The words of `columns`
/// are its header, whatever the records hold.
pub(crate) fn to_csv(columns: &[&str], records: &[Record]) -> String {
    let keys = Vec::from_iter(columns.iter().flat_map(|names| names.split_whitespace()));
    let positions = FxHashMap::from_iter(keys.iter().copied().zip(0..));
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(&keys).expect("a vector takes any bytes");
    for record in records {
        let mut cells = vec![String::new(); keys.len()];
        for (key, value) in record.iter().filter(|(_, value)| !value.is_null()) {
            let position: usize = *positions.get(key.as_str()).expect("every key has a column");
            cells[position] = csv_cell(value);
        }
        writer.write_record(cells).expect("every record has a cell for every key");
    }
    String::from_utf8_lossy(&writer.into_inner().expect("a vector takes any bytes")).into_owned()
}

fn csv_cell(value: &Value) -> String {
    match value {
        Value::String(text) if text.trim_start().starts_with(['=', '+', '-', '@']) => {
            format!("'{text}")
        }
        Value::String(text) => text.clone(),
        Value::Array(items) => Vec::from_iter(items.iter().map(csv_cell)).join(" "),
        other => other.to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn csv_text_is_never_a_formula() {
        let record = |name: &str| vec![("name".into(), json!(name)), ("gain".into(), json!(-1))];
        let csv = to_csv(&["name gain"], &[record("=1+1"), record("@a, \"b\""), record("a[i]")]);
        assert_eq!(csv, "name,gain\n'=1+1,-1\n\"'@a, \"\"b\"\"\",-1\na[i],-1\n");
    }
}
