//! The back end's alias tests: the switch, the experiment and the listing.

use serde_json::Value;

use crate::{Folder, json};

const LANES: &str = include_str!("../../../../examples/Lanes.java");

/// The examples of the mod-k paper's sections 1, 6 and 7.
const PAPER: &str = "class P {
    static void one(double[] in) { in[4] += in[3]; in[5] += in[3]; }
    static void six(double[] a, boolean c) { int i = 0, j = 2; if (c) j = j + 4; a[i] = a[i + j]; }
    static void seven(double[] in) { in[13] += in[9]; in[0] += in[9]; }
    public static void main(String[] args) {
        double[] d = new double[14 + args.length];
        d[3] = d[9] = 1;
        for (int i = 0; i < 1000; i++) { one(d); six(d, i % 3 == 0); seven(d); }
        System.out.println(d[0] + d[4] + d[5] + d[13]);
    }
}";
const CALLS_STAY: &str = "--disable inline,arguments";

fn element_loads(folder: &Folder, arguments: &str) -> u64 {
    folder.aliasc(&format!("run {arguments} --stats s.json")).succeeds();
    json(&folder.read("s.json"))["loads"]["element"].as_u64().unwrap()
}

#[test]
fn the_back_end_follows_the_analysis_unless_it_is_told_otherwise() {
    let folder = Folder::with("P.java", PAPER);
    let loads = |flags: &str| element_loads(&folder, &format!("P.java {CALLS_STAY} {flags}"));
    let none = loads("--alias none");
    assert_eq!(none, 9004);
    assert_eq!(loads("--alias modref --machine-alias types"), none);
    assert_eq!(loads("--alias none --machine-alias offsets"), none - 2000);
    assert_eq!(loads("--alias none --machine-alias modk --mod-k 64"), none - 2000);
    assert_eq!(loads("--alias none --machine-alias modk --mod-k 32"), none - 1000);
    assert_eq!(loads("--alias none --machine-alias all -O1"), loads("--alias none -O1"));
    folder.aliasc("run P.java --machine-alias residues").fails(2, "choose from none, offsets");
}

#[test]
fn the_listing_gives_the_papers_descriptors() {
    let folder = Folder::with("P.java", PAPER);
    let residues = |k: u32, procedure: &str| {
        let command = format!("alias P.java --descriptors --machine {CALLS_STAY} --mod-k {k}");
        let listing = json(&folder.aliasc(&format!("{command} --format json")).succeeds());
        let procedures = listing["procedures"].as_array().unwrap();
        let own = procedures.iter().find(|it| it["name"] == procedure).unwrap();
        assert_eq!(own["bases"][0], "the argument in a0");
        let is_element = |line: &&Value| line["assembly"].as_str().unwrap().starts_with('f');
        let lines = own["code"].as_array().unwrap().iter().filter(is_element);
        let described = lines.filter(|line| line["base"] == "I1");
        let mut all = Vec::from_iter(described.map(|line| line["residues"].to_string()));
        all.sort();
        all.dedup();
        all.join(" ")
    };
    // The elements follow a header of 16 bytes.
    assert_eq!(residues(64, "P.one"), "[40] [48] [56]");
    assert_eq!(residues(32, "P.six"), "[0] [16]");
    assert_eq!(residues(64, "P.six"), "[0,32] [16]");
    assert_eq!(residues(32, "P.seven"), "[16] [24]");
    assert_eq!(residues(64, "P.seven"), "[16] [24] [56]");
    folder.aliasc("alias P.java --machine").fails(2, "--descriptors");
    folder.aliasc("alias P.java -O1").fails(2, "--machine");
}

#[test]
fn the_listing_puts_each_descriptor_beside_its_instruction() {
    let command = "alias Lanes.java --descriptors --machine --disable inline --mod-k 32";
    let text = Folder::with("Lanes.java", LANES).aliasc(command).succeeds();
    let has = |words: [&str; 3]| text.lines().any(|line| words.iter().all(|it| line.contains(it)));
    assert!(has(["lw ", "# {I1, (4, 20)}", "v[4 * i + 1] at Lanes.java:4"]), "{text}");
    assert!(has(["sw ", "# {I1, (12, 28)}", "v[4 * j + 3] at Lanes.java:5"]), "{text}");
}

#[test]
fn the_experiment_has_a_row_for_each_test_and_each_modulus() {
    let folder = Folder::with("Lanes.java", LANES);
    let command = "measure Lanes.java --alias none --show machine";
    let results = json(&folder.aliasc(&format!("{command} --format json")).succeeds());
    let rows = results["machine"].as_array().unwrap();
    let summary = |row: &Value| {
        let test = row["machine_alias"].as_str().unwrap();
        format!("{test} {} {}", row["mod_k"], row["loads"]["element"])
    };
    assert_eq!(
        Vec::from_iter(rows.iter().map(summary)).join(", "),
        "none 64 2000, offsets 64 2000, types 64 2000, modk 8 2000, modk 16 1000, modk 32 1000, \
         modk 64 1000, modk 256 1000, all 64 1000"
    );
    assert!(rows.iter().all(|row| row["alias"] == "fieldtypedecl" && row["level"] == "O2"));
    assert_eq!(
        (&rows[0]["queries_answered_no"], &rows[4]["loads_removed"]),
        (&0.into(), &1.into())
    );
    let same = "Lanes.java --alias fieldtypedecl --machine-alias modk --mod-k 16";
    folder.aliasc(&format!("run {same} --stats s.json")).succeeds();
    assert_eq!(json(&folder.read("s.json"))["instructions"], rows[4]["instructions"]);

    let csv = folder.aliasc(&format!("{command} --format csv")).succeeds();
    assert_eq!(csv.lines().filter(|line| line.starts_with("machine,")).count(), 9);
    let text = folder.aliasc(&format!("{command} --html page.html")).succeeds();
    for output in [text, folder.read("page.html")] {
        assert!(output.contains("against k") && output.contains("modk, k = 256"));
    }
}

#[test]
fn each_field_access_through_a_new_pointer_costs_one_displacement() {
    let displacements = |nodes: u32| {
        let program = format!(
            "class N {{ N next; int value;
              public static void main(String[] args) {{
                N ring = new N(); ring.next = new N(); ring.next.next = ring; ring.value = args.length;
                int sum = 0;
                for (int i = args.length; i < {nodes}; i++) {{ sum += ring.value; ring = ring.next; }}
                System.out.println(sum);
            }} }}"
        );
        let command = "measure N.java --alias none --show machine --format json";
        let results = json(&Folder::with("N.java", program).aliasc(command).succeeds());
        results["machine"][0]["displacements"].as_u64().unwrap()
    };
    assert_eq!(displacements(2000) - displacements(1000), 2 * 1000);
}

#[test]
fn a_removed_load_is_verified_and_credited() {
    let folder = Folder::with("Lanes.java", LANES);
    let build = "Lanes.java --alias fieldtypedecl --machine-alias modk";
    assert_eq!(folder.aliasc(&format!("run --check-alias {build}")).succeeds(), "398000\n");
    let explanation = folder.aliasc(&format!("explain -O2 --line 6 {build}")).succeeds();
    assert!(explanation.contains("back end") && explanation.contains("modk"), "{explanation}");
}

#[test]
fn scheduling_leaves_each_access_and_call_on_its_line() {
    let source = include_str!("../../../../testsuite/benchmarks/Scheduler.java");
    let folder = Folder::with("Scheduler.java", source);
    let marked = |flags: &str| {
        let assembly = folder.aliasc(&format!("build Scheduler.java {flags}")).succeeds();
        let (mut mark, mut found) = ("", Vec::new());
        for line in assembly.lines().map(str::trim) {
            let has_access = line.contains("#:") && line.ends_with(|c: char| c.is_ascii_digit());
            if line.starts_with(".loc") {
                mark = line;
            } else if has_access || line.starts_with("call") || line.starts_with("jal") {
                found.push(format!("{line} {mark}"));
            }
        }
        found
    };
    let [mut scheduled, mut plain] = ["", "--disable schedule"].map(marked);
    assert_ne!(scheduled, plain);
    scheduled.sort();
    plain.sort();
    assert!(scheduled == plain);
}
