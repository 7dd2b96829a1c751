//! `measure` and `explain`: their options, formats and statuses.

use std::fs::File;
use std::process::Stdio;

use crate::{ALIASC, ALIASED, Folder, finish, java, json};

#[test]
fn the_default_rows_hold_the_keys_of_stats() {
    let folder = Folder::with("A.java", ALIASED);
    let all = json(&folder.aliasc("measure --format json A.java").succeeds());
    let rows = all["rows"].as_array().unwrap();
    let name =
        |row: &serde_json::Value| format!("{}:{}", row["level"], row["alias"]).replace('"', "");
    assert_eq!(
        Vec::from_iter(rows.iter().map(name)).join(" "),
        "O0:none O1:none O1:modref O1:classes O1:typedecl O1:fieldtypedecl O1:smfieldtyperefs \
         O1:sites O1:pointsto O1:modk O1:affine O1:all O1:observed O1:ideal O2:all"
    );
    folder.aliasc("run -O1 --alias typedecl --stats stats.json A.java").succeeds();
    for (key, value) in json(&folder.read("stats.json")).as_object().unwrap() {
        assert_eq!(&rows[4][key], value, "{key}");
    }
    assert_eq!(all["schema"], 1);
}

#[test]
fn options_choose_the_rows_and_the_cache() {
    let folder = Folder::with("A.java", java("int sum = 0; for (int x : new int[1000]) sum += x;"));
    let csv = folder.aliasc("measure -O2 --alias sites,modk --alias observed --format csv A.java");
    let csv = csv.succeeds();
    let starts = [
        "experiment,level,alias,",
        "rows,O0,none,",
        "rows,O2,\"sites,modk\",",
        "rows,O2,observed,",
    ];
    assert!(
        csv.lines().count() == 4 && csv.lines().zip(starts).all(|(a, b)| a.starts_with(b)),
        "{csv}"
    );
    let stalls = |penalty| {
        let args =
            format!("measure -O0 --cache-size 1K --miss-penalty {penalty} --format json A.java");
        json(&folder.aliasc(&args).succeeds())["rows"][0]["cycles"]["miss_stalls"].as_u64().unwrap()
    };
    assert_eq!(stalls(70), 10 * stalls(7));
    assert_ne!(stalls(7), 0);
}

#[test]
fn results_carry_their_settings() {
    let folder = Folder::with("A.java", ALIASED);
    let flags = "-O1 --alias tbaa --world open --mod-k 16 --no-kill --disable licm --max-heap 1M \
                 --points-to-budget 9000000 --machine-alias offsets --max-steps 777777 \
                 --file A.java";
    let expected = json(&format!(
        r#"{{"version": "{}", "alias": ["smfieldtyperefs"], "world": "open", "mod_k": 16,
            "no_kill": true, "points_to_budget": 9000000, "level": "O1", "disable": ["hoist"],
            "machine_alias": "offsets", "max_steps": 777777, "max_heap": 1048576,
            "main": null, "enable_assertions": false,
            "cycle_model": null, "args": ["one", "-2"], "files": ["A.java"]}}"#,
        env!("CARGO_PKG_VERSION")
    ));
    let output = |command: &str, format: &str| {
        folder.aliasc(&format!("{command} {flags} --format {format} -- one -2")).succeeds()
    };
    assert_eq!(json(&output("explain A.java", "json"))["options"], expected);
    for command in ["measure A.java --cache-ways 2", "measure --each . --cache-ways 2"] {
        let mut options = json(&output(command, "json"))["options"].take();
        assert_eq!(
            (options["cycle_model"].take()["ways"].as_u64(), &options),
            (Some(2), &expected)
        );
    }
    for command in ["measure A.java", "explain A.java"] {
        let csv = output(command, "csv");
        let (header, rows) = csv.split_once('\n').unwrap();
        assert!(header.contains(",options.args") && !rows.is_empty(), "{csv}");
        for row in rows.lines() {
            assert!(
                row.contains(",smfieldtyperefs,open,16,true,9000000,O1,hoist,offsets,"),
                "{row}"
            );
            assert!(row.contains(r#","[""one"",""-2""]","[""A.java""]""#), "{row}");
        }
    }
}

#[test]
fn csv_has_one_header_whatever_it_holds() {
    let folder = Folder::with("A.java", ALIASED).and("none/Broken.java", "class");
    let header = |command: &str| {
        let csv = folder.aliasc(&format!("{command} --format csv")).stdout;
        (csv.lines().next().unwrap().to_owned(), csv.lines().count() - 1)
    };
    let (plain, rows) = header("measure -O0 A.java");
    assert_eq!((rows, &header("measure --alias ideal --show all A.java").0), (1, &plain));
    assert_eq!(header("measure --each none"), (format!("program,{plain}"), 0));
    assert_eq!(header("explain --line 2 A.java"), (header("explain -O1 A.java").0, 0));
}

#[test]
fn ideal_is_a_row_of_measure_and_no_build() {
    let folder = Folder::with("A.java", ALIASED);
    let rows = json(&folder.aliasc("measure --alias ideal --format json A.java").succeeds());
    let ideal = &rows["rows"][1];
    assert!(ideal["label"] == "-O1 ideal" && ideal["instructions"].is_null(), "{ideal}");
    // Every load but the first follows a store to its address.
    assert_eq!(ideal["loads"]["field"], 100);
    for command in ["run", "explain"] {
        folder
            .aliasc(&format!("{command} --alias ideal A.java"))
            .fails(2, "only measure offers it");
    }
}

#[test]
fn every_row_gets_the_same_input() {
    let count = java("int[] seen = new int[1]; while (System.in.read() >= 0) seen[0]++;");
    let folder = Folder::with("A.java", count).and("in", "x".repeat(100_000));
    let input = File::open(folder.0.path().join("in")).unwrap();
    let done =
        finish(folder.command(ALIASC).args(["measure", "--format=json", "A.java"]).stdin(input));
    let rows = json(&done.succeeds())["rows"].take();
    assert_eq!(rows[0]["loads"]["element"], 100_000);
    for row in rows.as_array().unwrap() {
        assert!(row["instructions"].as_u64() > Some(100_000) || row["alias"] == "ideal", "{row}");
    }
}

#[test]
fn input_that_is_never_read_is_not_waited_for() {
    let folder = Folder::with("A.java", ALIASED);
    let (reader, _writer) = std::io::pipe().unwrap();
    let done =
        finish(folder.command(ALIASC).args(["measure", "A.java"]).stdin(Stdio::from(reader)));
    assert!(done.succeeds().contains("-O1 observed"));
}

#[test]
fn rows_that_cannot_be_compared_give_no_table() {
    let folder = Folder::with("A.java", ALIASED);
    let done = folder.aliasc("measure --alias unsound A.java");
    assert_eq!(done.fails(4, "behaves differently with -O1 unsound").stdout, "");
    assert_eq!(folder.aliasc("measure --max-steps 50 A.java").fails(3, "step limit").stdout, "");
}

#[test]
fn a_program_that_overflows_its_stack_is_not_measured() {
    let endless = "MODULE Main; PROCEDURE P (): INTEGER = BEGIN RETURN P () DIV 3 END P;
                   BEGIN EVAL P () END Main.";
    let done = Folder::with("A.m3", endless).aliasc("measure A.m3");
    assert_eq!(done.fails(1, "A.m3:1: stack overflow, at a depth that depends").stdout, "");
}

#[test]
fn a_program_that_fails_is_measured_with_a_warning() {
    let done =
        Folder::with("A.java", java("System.out.println(args[0]);")).aliasc("measure A.java");
    assert!(done.fails(0, "ArrayIndexOutOfBounds").stdout.contains("-O2 all"));
}

#[test]
fn each_gives_means_and_names_what_it_leaves_out() {
    let twice = "int[] a = new int[args.length]; System.out.println(a[0] + a[0]);";
    let folder = Folder::with("suite/=Cell.java", ALIASED)
        .and("suite/twice/A.java", java(twice))
        .and("suite/twice.args", "x");
    let csv = folder.aliasc("measure --each suite --alias all --format csv").succeeds();
    assert!(csv.lines().nth(1).unwrap().starts_with("'=Cell,"), "{csv}");
    let all = json(&folder.aliasc("measure --each suite --alias all --format json").succeeds());
    let loads = |row: usize| all["programs"][1]["rows"][row]["heap_loads"].as_f64().unwrap();
    assert!(loads(1) < loads(0));
    assert_eq!(all["means"][1]["heap_loads_removed"], (1.0 - loads(1) / loads(0)) / 2.0);

    let done = folder.and("suite/Broken.java", "class").aliasc("measure --each suite --show all");
    assert!(done.fails(1, "Broken is left out").stdout.contains("\nmean "));
}

#[test]
fn explain_draws_the_load_and_its_blocker() {
    let folder = Folder::with("A.java", ALIASED);
    let text = folder.aliasc("explain -O1 --line A.java:5 A.java").succeeds();
    for expected in
        ["kept: `p.count`", "ran 100 times", "[ A.java:6:13 ]", "did touch the same address"]
    {
        assert!(text.contains(expected), "{expected} is not in\n{text}");
    }
    assert!(folder.aliasc("explain --line 2 A.java").succeeds().starts_with("No load"));
    folder.aliasc("explain --line B.java:5 A.java").fails(2, "no file called B.java");
    folder
        .aliasc("explain --line 11 A.java")
        .fails(2, "past the end of A.java, whose last line is 10");
    folder.aliasc("explain --line 0 A.java").fails(2, "lines are counted from 1");
    let load = &json(&folder.aliasc("explain -O1 --format json A.java").succeeds())["loads"][0];
    assert_eq!([&load["line"], &load["executed"], &load["blocker"]["line"]], [5, 100, 6]);
}

#[test]
fn the_report_keeps_source_text_as_text() {
    let folder = Folder::with("A.java", ALIASED.replace("p.count", "p/*</script><b>*/.count"));
    assert!(folder.aliasc("measure --html out.html A.java").succeeds().contains("heap loads"));
    let page = folder.read("out.html");
    assert!(page.contains("Why redundant loads are left") && !page.contains("</script><b>"));
}
