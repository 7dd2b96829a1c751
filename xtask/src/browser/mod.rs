//! `cargo xtask browser`: uses the HTML report in Chromium, by keyboard and by mouse.

mod chromium;
mod steps;

use std::path::Path;
use std::{fs, io};

use aliasc_driver::machine::RunOptions;
use aliasc_driver::{Level, Sources, Strictness};
use aliasc_lab::{Build, Plan, Section, Study, Survey};
use anyhow::{Context, Result};

use self::chromium::Chromium;
use crate::root;

/// It would run, or end the page's data, if any text were taken for markup.
const MARKUP: &str = "</script><img src=x onerror=document.title=1><!--";

#[derive(Debug, clap::Args)]
pub struct Args {
    /// Take the picture in docs/report.png again, and test nothing
    #[arg(long)]
    picture: bool,
}

pub fn run(args: &Args) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let folder = scratch.path();
    let mut everything = Plan::new(&Build::default(), None, &[]);
    everything.sections = Section::ALL.to_vec();
    if args.picture {
        let text = fs::read_to_string(root().join("examples/Particles.java"))?;
        let url = write_report(folder, "Particles.java", &text, &everything)?;
        return chromium::screenshot(
            &format!("{url}#tab=source&build=-O1+typedecl"),
            &root().join("docs/report.png"),
        );
    }
    let small = write_report(folder, &format!("{MARKUP}.java"), &small_program(), &everything)?;
    let two_rows =
        Plan::new(&Build::default(), Some(Level::O1), &["none".parse()?, "all".parse()?]);
    let large = write_report(folder, "Large.java", &large_program(), &two_rows)?;
    let (suite, survey) = write_suite(folder, &two_rows)?;
    let results = study("Cell.java", &small_program())?.results(&everything, &())?;
    let drawings = survey.charts().into_iter().take(1).chain(results.charts());
    let drawings = drawings.map(|it| Ok((it.file_name(), save(folder, "svg", it.svg())?)));
    let drawings = drawings.collect::<Result<Vec<_>>>()?;

    let mut browser = Chromium::start()?;
    let mut test = |name: &str, url: &str, case: fn(&mut Chromium) -> Result<()>| {
        browser.open("about:blank")?;
        browser.resize(1440)?;
        browser.open(url)?;
        steps::is_ready(&mut browser)?;
        let result = case(&mut browser).and_then(|()| steps::was_quiet(&browser));
        println!("test report::{name} ... {}", if result.is_ok() { "ok" } else { "FAILED" });
        result.with_context(|| format!("in {name}"))
    };
    test("charts", &small, steps::charts)?;
    test("source_text_stays_text", &small, steps::source_text_stays_text)?;
    test("mouse", &small, steps::mouse)?;
    test("keyboard", &small, steps::keyboard)?;
    test("side_by_side", &small, steps::side_by_side)?;
    test("narrow_screen", &small, steps::narrow_screen)?;
    test("suite", &suite, steps::whole_suite)?;
    test("suite_on_a_narrow_screen", &suite, steps::figures_fit_a_narrow_screen)?;
    drawings.iter().try_for_each(|(name, url)| test(name, url, steps::drawing))?;
    test("ten_thousand_lines", &large, steps::ten_thousand_lines)
}

/// Returns the report's URL.
fn write_report(folder: &Path, name: &str, text: &str, plan: &Plan) -> Result<String> {
    save(folder, "html", &study(name, text)?.page(name, plan, &())?.1)
}

/// A page of two programs, the second of which has markup for its name.
fn write_suite(folder: &Path, plan: &Plan) -> Result<(String, Survey)> {
    let (mut survey, mut parts) = (Survey::default(), Vec::new());
    let shorter = small_program().replace("1000", "7").replace("step", "stride");
    for (name, text) in [("Cell", small_program()), (MARKUP, shorter)] {
        let (results, part) = study("Cell.java", &text)?.page_part(name, plan, &())?;
        survey.push(name, results);
        parts.push(part);
    }
    Ok((save(folder, "html", &survey.page("suite", &parts))?, survey))
}

fn study(name: &str, text: &str) -> Result<Study> {
    let unit = Sources::in_memory(&[(name, text)])?.translate(Strictness::Strict)?;
    Ok(Study::new(unit, RunOptions::default(), io::empty())?)
}

fn save(folder: &Path, extension: &str, text: &str) -> Result<String> {
    let path = folder.join(format!("{}.{extension}", folder.read_dir()?.count()));
    fs::write(&path, text)?;
    Ok(format!("file://{}", path.display()))
}

/// The load on line 6 is blocked by the store on line 7. That on line 8 is hoisted, given types.
fn small_program() -> String {
    format!(
        "class Cell {{
            int count, step = 1;
            static int run(Cell p, Cell q) {{
                int sum = 0;
                for (int i = 0; i < 1000; i++) {{
                    sum += p/*{MARKUP}*/.count;
                    q.count = i;
                    sum += p.step;
                }}
                return sum;
            }}
            public static void main(String[] args) {{
                Cell cell = new Cell();
                System.out.println(run(cell, cell) + run(cell, new Cell()));
            }}
        }}"
    )
}

/// Its last load is on line 10,000.
fn large_program() -> String {
    let method = |n| {
        let (field, next) = (format!("f{}", n % 50), n + 1);
        format!(
            "int m{n}() {{\n  int x = {field};\n  {field} = x + 1;\n  return m{next}() + x;\n}}\n"
        )
    };
    let fields: String = (0..50).map(|n| format!(", f{n}")).collect();
    let main = "public static void main(String[] s) { System.out.println(new Large().m0()); }";
    let methods: String = (0..1999).map(method).collect();
    format!(
        "class Large {{\nint a{fields};\n{main}\n{methods}int m1999() {{\n  return a;\n}}\n}}\n"
    )
}
