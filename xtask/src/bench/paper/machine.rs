//! The results page's part on the mod-k paper: its Table 1 beside ours, and what each test is worth.

use aliasc_lab::{Figure, MachineRow};

/// Each file of the paper's Table 1, with the size of its code before and after.
const TABLE_1: [(&str, u64, u64); 7] = [
    ("dct64.o", 9808, 9568),
    ("lpc.o", 36824, 33256),
    ("mdct.o", 5936, 5488),
    ("polyobj.o", 14840, 14360),
    ("layer3.o", 54760, 54344),
    ("tif_lzw.o", 24320, 24256),
    ("quadrics.o", 22000, 21840),
];
const PAPERS_K: u32 = 32;

/// The positions of the figures in [`MachineRow::counts`].
const CODE: usize = 0;
const LOADS: usize = 1;
const CYCLES: usize = 3;

type Program<'a> = (&'a str, &'a [MachineRow]);

pub fn section(programs: &[Program]) -> String {
    let at_papers_k = |rows| row(rows, "modk", Some(PAPERS_K));
    let mean = |figure: &dyn Fn(&[MachineRow]) -> f64| {
        programs.iter().map(|(_, rows)| figure(rows)).sum::<f64>() / programs.len() as f64
    };
    let time = programs.iter().map(|(_, rows)| at_papers_k(rows));
    let time = Figure::mean(time.map(|it| Figure::Share(it.added_compile_ms / it.compile_ms)));
    let gain = |test, column| mean(&|rows| saved(rows, row(rows, test, None), column));
    let beyond = |column| gain("modk", column) - gain("offsets", column);
    format!(
        "\n## Mod-k on machine code\n\n\
         The mod-k paper compiles seven files for IA-64, which has no displacement either, with \
         and without its analysis at k = {PAPERS_K}. Our columns are `--machine-alias none` and \
         `modk` at the same k, each after `-O2 --alias fieldtypedecl`. Our sizes include the parts \
         of the library that a program uses. The paper's decreases are worked out from its sizes. \
         Its analysis adds about 20% to the compile time, and ours adds {time}.\n\n{}\n\
         The next table has the share of the executed loads, and then of the cycles, that each \
         test saves against `none`, with k = 64. `offsets` is the control, since a machine with \
         displacements gives a compiler that test for free. In the mean, `modk` differs from it by \
         {:+.2} points in loads and {:+.2} in cycles. The last column is the share of the executed \
         instructions that only add a constant to an address.\n\n{}",
        code_sizes(programs),
        beyond(LOADS),
        beyond(CYCLES),
        savings(programs),
    )
}

/// With no `k`, a row that has a modulus is taken at 64.
fn row<'a>(rows: &'a [MachineRow], test: &str, k: Option<u32>) -> &'a MachineRow {
    let found = rows.iter().find(|it| it.machine_alias == test && it.mod_k == k.unwrap_or(64));
    found.expect("the plan has every test at the default modulus")
}

fn percent_less(before: u64, after: u64) -> f64 {
    100.0 * Figure::saving(before, after).value().unwrap_or(0.0)
}

fn saved(rows: &[MachineRow], row: &MachineRow, column: usize) -> f64 {
    percent_less(rows[0].counts()[column], row.counts()[column])
}

fn percentage(percent: f64) -> String {
    // Adding zero turns a negative zero into a plain one.
    format!("{:.2}%", (percent * 100.0).round() / 100.0 + 0.0)
}

fn line(cells: impl IntoIterator<Item = String>) -> String {
    format!("| {} |\n", Vec::from_iter(cells).join(" | "))
}

fn code_sizes(programs: &[Program]) -> String {
    let ours = Vec::from_iter(programs.iter().map(|&(name, rows)| {
        (name, rows[0].counts()[CODE], row(rows, "modk", Some(PAPERS_K)).counts()[CODE])
    }));
    let sides = [&TABLE_1[..], &ours];
    let mut text = "| The paper's file | Bytes before | After | Decrease \
                    | Our program | Bytes before | After | Decrease |\n\
                    |---|--:|--:|--:|---|--:|--:|--:|\n"
        .to_owned();
    for index in 0..ours.len().max(TABLE_1.len()) {
        text += &line(sides.iter().flat_map(|side| {
            side.get(index).map_or_else(Default::default, |&(name, before, after)| {
                let bytes = |count| Figure::Count(count).to_string();
                [name.into(), bytes(before), bytes(after), percentage(percent_less(before, after))]
            })
        }));
    }
    text + &line(sides.iter().flat_map(|side| {
        let sum: f64 = side.iter().map(|&(_, before, after)| percent_less(before, after)).sum();
        ["mean".into(), String::new(), String::new(), percentage(sum / side.len() as f64)]
    }))
}

fn savings(programs: &[Program]) -> String {
    let figures = |rows: &[MachineRow]| {
        let tests = ["offsets", "types", "modk", "all"].map(|test| row(rows, test, None));
        let savings = [LOADS, CYCLES].map(|column| tests.map(|it| saved(rows, it, column)));
        let displacements = 100.0 * tests[3].displacement_share().value().unwrap_or(0.0);
        Vec::from_iter(savings.into_iter().flatten().chain([displacements]))
    };
    let mut lines = Vec::from_iter(programs.iter().map(|&(name, rows)| (name, figures(rows))));
    let mean =
        |column: usize| lines.iter().map(|it| it.1[column]).sum::<f64>() / lines.len() as f64;
    lines.push(("mean", (0..lines.first().map_or(0, |it| it.1.len())).map(mean).collect()));
    let mut text = "| Program | Loads: `offsets` | `types` | `modk` | `all` \
                    | Cycles: `offsets` | `types` | `modk` | `all` | Offset adds |\n\
                    |---|--:|--:|--:|--:|--:|--:|--:|--:|--:|\n"
        .to_owned();
    for (name, figures) in lines {
        text += &line([name.to_owned()].into_iter().chain(figures.into_iter().map(percentage)));
    }
    text
}
