//! Results for a paper: Markdown, LaTeX, charts, rows with their own options, and `compare`.

use std::fs;
use std::process::Command;

use crate::{ALIASC, ALIASED, Done, Folder, finish, json};

/// A name that is markup in every format.
const NAME: &str = "a_b|<i>&%#$";

fn suite() -> Folder {
    Folder::with(&format!("suite/{NAME}.java"), ALIASED).and("suite/Plain.java", ALIASED)
}

/// `measure A.java`, with a `--row` for each of `rows`.
fn measure_rows(folder: &Folder, rows: &[&str], flags: &str) -> Done {
    let mut command = folder.command(ALIASC);
    command.args(["measure", "A.java"]).args(rows.iter().flat_map(|row| ["--row", row]));
    finish(command.args(flags.split_whitespace()))
}

/// The words of the first line that starts with `start`.
fn words_after<'a>(text: &'a str, start: &str) -> Vec<&'a str> {
    let line = text.lines().find_map(|line| line.trim_start().strip_prefix(start));
    line.unwrap_or_else(|| panic!("no {start} in\n{text}")).split_whitespace().collect()
}

#[test]
fn every_table_has_the_same_figures_in_each_markup() {
    let folder = Folder::with("A.java", ALIASED);
    let [plain, markdown, latex] = ["table", "markdown", "latex"].map(|format| {
        folder
            .aliasc(&format!("measure A.java --alias modk --show all --format {format}"))
            .succeeds()
    });
    let tables = plain.lines().filter(|line| line.starts_with("---")).count();
    assert_eq!(tables, 14);
    assert_eq!(
        [markdown.matches("\n| --").count(), latex.matches("\\begin{table}").count()],
        [tables; 2]
    );
    assert_eq!(words_after(&plain, "-O0")[..3], ["100", "0.0%", "-"]);
    assert_eq!(words_after(&markdown, "| -O0")[..6], ["|", "100", "|", "0.0%", "|", "-"]);
    assert_eq!(words_after(&latex, "-O0")[..6], ["&", "100", "&", "0.0\\%", "&", "--"]);
}

#[test]
fn explain_and_alias_give_tables_too() {
    let folder = Folder::with("A.java", ALIASED);
    let loads = folder.aliasc("explain -O1 A.java --format markdown").succeeds();
    assert_eq!(
        words_after(&loads, "| A.java:5:20")[..6],
        ["|", "p.count", "|", "kept", "|", "100"]
    );
    let pairs = folder.aliasc("alias A.java --format latex").succeeds();
    assert_eq!(words_after(&pairs, "typedecl")[..4], ["&", "2", "&", "1"]);
    folder.aliasc("alias A.java --call-graph --format latex").fails(2, "only the alias pairs");
}

#[test]
fn a_program_s_name_stays_text_in_every_format() {
    let folder = suite();
    let measure =
        |flags| folder.aliasc(&format!("measure --each suite --alias all {flags}")).succeeds();
    assert!(measure("--format markdown").contains(r"| a\_b\|\<i>\&%\#\$ |"));
    let latex = measure("--format latex --svg charts --html page.html");
    assert!(latex.contains(r"a\_b\textbar{}\textless{}i\textgreater{}\&\%\#\$ &"), "{latex}");
    for file in ["charts/heap-loads-removed.svg", "page.html"] {
        let text = folder.read(file);
        assert!(text.contains("a_b|&#60;i&#62;&#38;%#$") && !text.contains(NAME), "{file}");
    }
    // The page has every part, and the other outputs only those that were asked for.
    assert!(
        folder.read("page.html").contains("Alias failures") && !latex.contains("Alias failures")
    );
}

#[test]
fn the_latex_compiles() {
    if Command::new("pdflatex").arg("--version").output().is_err() {
        return eprintln!("skipped: pdflatex is not installed");
    }
    let document = r"\documentclass{article} \begin{document} \input{a} \input{b} \end{document}";
    let folder = suite().and("suite/[*~^{\"`--.java", ALIASED).and("paper.tex", document);
    folder.aliasc("measure --each suite --alias all -o a.tex").succeeds();
    folder.aliasc("measure suite/Plain.java --alias all --show all -o b.tex").succeeds();
    let done = finish(folder.command("pdflatex").args(["-halt-on-error", "paper.tex"]));
    assert_eq!(done.status, Some(0), "{}", done.stdout);
}

#[test]
fn svg_draws_the_tables_that_were_asked_for() {
    let folder = Folder::with("A.java", ALIASED);
    folder.aliasc("measure A.java --alias modk --show static --svg new/charts").succeeds();
    let files = fs::read_dir(folder.0.path().join("new/charts")).unwrap();
    let mut names = Vec::from_iter(files.map(|it| it.unwrap().file_name().into_string().unwrap()));
    names.sort();
    let expected = "alias-pairs.svg loads-executed.svg loads-removed-against-analysis-time.svg \
                    loads-removed-from-the-code.svg points-to-sets-and-calls.svg";
    assert_eq!(names.join(" "), expected);
    let chart = folder.read("new/charts/loads-executed.svg");
    assert!(chart.contains(">-O1 modk</text>") && chart.contains(">100</text>"), "{chart}");
    folder.aliasc("measure A.java --svg A.java/charts").fails(2, "A.java is not a folder");
}

#[test]
fn results_go_to_a_file_whose_extension_names_their_format() {
    let folder = suite().and("A.java", ALIASED).and("suite/Plain.in", "kept");
    for (args, file, start) in [
        ("measure A.java -O0", "r.json", "{"),
        ("measure A.java -O0", "r.tex", "\\begin{table}"),
        ("measure A.java -O0", "r.txt", "Loads executed"),
        ("measure A.java -O0 --format csv", "r.md", "experiment,"),
        ("measure --each suite -O0", "r.md", "## Heap loads removed"),
        ("explain A.java --color always", "r", "Loads with -O2 all, the hottest first\n\nremoved"),
    ] {
        assert_eq!(folder.aliasc(&format!("{args} -o {file}")).succeeds(), "");
        assert!(folder.read(file).starts_with(start), "{args}: {}", folder.read(file));
    }
    folder.aliasc("measure A.java -o A.java").fails(2, "it is one of the inputs");
    folder.aliasc("measure A.java --file r -o r").fails(2, "it is one of the inputs");
    folder.aliasc("measure --each suite -o suite/Plain.in").fails(2, "it is one of the inputs");
    folder.aliasc("measure --each suite -o suite/Plain.java").fails(2, "it is a source file");
    folder.aliasc("measure A.java -o page --html ./page").fails(2, "both -o and --html");
}

/// With k = 8, `modk` cannot tell `a[0]` from `a[2]`, which lies 8 bytes further on.
const STRIDED: &str = "class A {
    static void run(int[] a) { for (int i = 0; i < 100; i++) a[2] += a[0]; }
    public static void main(String[] args) { run(new int[4 + args.length]); }
}";

#[test]
fn a_row_counts_what_a_run_with_its_options_does() {
    let folder = Folder::with("A.java", STRIDED);
    let rows = ["modk --mod-k 8", "--alias modk", "--disable licm,rle", "-O2 classes --no-kill"];
    let all = json(&measure_rows(&folder, &rows, "--mod-k 32 --format json").succeeds());
    let expected = [
        ("-O1 modk --mod-k 8", "-O1 --alias modk --mod-k 8"),
        ("-O1 modk", "-O1 --alias modk --mod-k 32"),
        ("-O1 all --disable hoist,loads", "-O1 --disable hoist,loads --mod-k 32"),
        ("-O2 classes --no-kill", "-O2 --alias classes --no-kill --mod-k 32"),
    ];
    let rows = &all["rows"].as_array().unwrap()[1..];
    assert_eq!(rows.len(), expected.len());
    for (row, (label, flags)) in rows.iter().zip(expected) {
        let stats = json(&folder.aliasc(&format!("run A.java --stats - {flags}")).succeeds());
        assert_eq!((row["label"].as_str(), &row["loads"]), (Some(label), &stats["loads"]));
        assert!(row["modref_heap_loads"].as_u64() >= row["heap_loads"].as_u64(), "{row}");
    }
    assert!(rows[0]["heap_loads"].as_u64() > rows[1]["heap_loads"].as_u64(), "{rows:?}");
    assert_eq!(rows[0]["options"], json(r#"{"mod_k": 8, "no_kill": false, "disable": []}"#));
    assert!(rows[1]["options"].is_null());

    let flags = "--mod-k 32 --format csv --html page.html";
    let csv = measure_rows(&folder, &["modk --mod-k 8", "modk"], flags).succeeds();
    let moduli =
        Vec::from_iter(csv.lines().skip(2).take(2).map(|it| it.contains(",closed,8,false,")));
    assert_eq!(moduli, [true, false], "{csv}");
    assert!(folder.read("page.html").contains(">-O1 modk --mod-k 8<"));
}

#[test]
fn a_row_refuses_what_it_cannot_vary() {
    let folder = Folder::with("A.java", ALIASED);
    for (row, message) in [
        ("all --world open", "--show worlds"),
        ("--machine-alias none", "--show machine"),
        ("all --max-steps 5", "but not `--max-steps`"),
        ("modk --mod-k 7", "power of two"),
        ("all --disable nothing", "no pass is called"),
        ("-O0", "the first row is always -O0"),
    ] {
        measure_rows(&folder, &[row], "").fails(2, message);
    }
}

#[test]
fn compare_shows_the_options_and_counts_that_changed() {
    let folder = Folder::with("A.java", STRIDED);
    folder.aliasc("measure A.java --alias modk --alias none -o old.json").succeeds();
    folder.aliasc("measure A.java --alias modk --alias all --mod-k 8 -o new.json").succeeds();
    let loads = |file| json(&folder.read(file))["rows"][1]["heap_loads"].as_i64().unwrap();
    let (old, new) = (loads("old.json"), loads("new.json"));
    assert!(new > old);

    let text = folder.aliasc("compare old.json new.json").succeeds();
    assert_eq!(words_after(&text, "mod_k"), ["64", "8"]);
    let expected = format!("heap_loads {old} {new} +{}", new - old);
    assert_eq!(words_after(&text, "-O1 modk")[..4].join(" "), expected);
    assert_eq!([words_after(&text, "-O1 none"), words_after(&text, "-O1 all")], [["old"], ["new"]]);
    assert!(!text.contains("-O0") && !text.contains("loads.element"), "{text}");
    assert!(folder.aliasc("compare old.json new.json --all").succeeds().contains("loads.element"));

    let changes = json(&folder.aliasc("compare old.json new.json --format json").succeeds());
    let counts = changes["counts"].as_array().unwrap();
    let heap = counts.iter().find(|it| it["key"] == "heap_loads").unwrap();
    assert_eq!([&heap["old"], &heap["new"]], [old, new]);
    let csv = folder.aliasc("compare old.json new.json --format csv").succeeds();
    assert!(csv.contains("\noption,,,mod_k,64,8\n"), "{csv}");

    let same = folder.aliasc("compare old.json old.json").succeeds();
    assert!(same.contains("The options are the same.") && same.contains(" 0 changed."), "{same}");
}

#[test]
fn compare_reads_the_files_of_the_first_release() {
    let folder = Folder::with("Sample.java", include_str!("../released/Sample.java"))
        .and("old.json", include_str!("../released/measure.json"))
        .and("old-each.json", include_str!("../released/each.json"));
    folder
        .aliasc("measure Sample.java --alias typedecl --show all --miss-penalty 30 -o new.json")
        .succeeds();
    let text = folder.aliasc("compare old.json new.json").succeeds();
    assert_eq!(words_after(&text, "cycle_model.miss_penalty"), ["20", "30"]);
    assert!(
        text.contains("does not record its options") && text.contains("cycles.total"),
        "{text}"
    );
    folder.aliasc("measure --each . --alias typedecl --disable hoist -o each.json").succeeds();
    let text = folder.aliasc("compare old-each.json each.json").succeeds();
    assert_eq!(words_after(&text, "Sample   -O1 typedecl")[0], "heap_loads", "{text}");
    folder.aliasc("compare old.json each.json").fails(2, "the second a measurement of a folder");
}

#[test]
fn compare_takes_the_counts_of_two_runs_and_refuses_other_files() {
    let folder = Folder::with("A.java", STRIDED)
        .and("cut.json", "{\"schema\": 1,\n")
        .and("later.json", "{\"schema\": 2}")
        .and("odd.json", "{\"schema\": 1, \"status\": 0, \"rows\": [7]}");
    folder.aliasc("run -O0 A.java --stats a.json").succeeds();
    folder.aliasc("run -O1 A.java --stats b.json").succeeds();
    assert!(folder.aliasc("compare a.json b.json").succeeds().contains("heap_loads"));
    for (file, message) in [
        ("cut.json", "at line 2"),
        ("later.json", "from a later aliasc"),
        ("odd.json", "it is not from `measure"),
        ("absent.json", "cannot read absent.json"),
        ("b.json -o b.json", "it is one of the inputs"),
    ] {
        folder.aliasc(&format!("compare a.json {file}")).fails(2, message);
    }
}
