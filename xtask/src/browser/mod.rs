//! `cargo xtask browser`: uses the HTML report in Chromium, by keyboard and by mouse.

mod chromium;

use std::path::Path;
use std::{fs, io};

use aliasc_driver::machine::RunOptions;
use aliasc_driver::{Level, Sources, Strictness};
use aliasc_lab::{Build, Plan, Section, Study};
use anyhow::{Context, Result, ensure};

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

    let mut browser = Chromium::start()?;
    let mut test = |name: &str, url: &str, steps: fn(&mut Chromium) -> Result<()>| {
        browser.open("about:blank")?;
        browser.open(url)?;
        let result = steps(&mut browser).and_then(|()| was_quiet(&browser));
        println!("test report::{name} ... {}", if result.is_ok() { "ok" } else { "FAILED" });
        result.with_context(|| format!("in {name}"))
    };
    test("charts", &small, charts)?;
    test("source_text_stays_text", &small, source_text_stays_text)?;
    test("mouse", &small, mouse)?;
    test("keyboard", &small, keyboard)?;
    test("side_by_side", &small, side_by_side)?;
    test("ten_thousand_lines", &large, ten_thousand_lines)
}

/// Returns the report's URL.
fn write_report(folder: &Path, name: &str, text: &str, plan: &Plan) -> Result<String> {
    let unit = Sources::in_memory(&[(name, text)])?.translate(Strictness::Strict)?;
    let (_, html) =
        Study::new(unit, RunOptions::default(), io::empty())?.report(name, plan, &())?;
    let path = folder.join(format!("{}.html", folder.read_dir()?.count()));
    fs::write(&path, html)?;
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

/// The page fetched nothing but itself, and nothing went wrong in it.
fn was_quiet(browser: &Chromium) -> Result<()> {
    let requests = browser.events("Network.requestWillBeSent");
    let urls = requests.iter().filter_map(|request| request["request"]["url"].as_str());
    let urls = Vec::from_iter(urls.filter(|url| !url.starts_with("data:")));
    ensure!(urls.len() == 1, "the page fetched {urls:?}");
    let faults = [browser.events("Runtime.exceptionThrown"), browser.events("Log.entryAdded")];
    ensure!(faults.iter().all(Vec::is_empty), "the browser reported {faults:?}");
    Ok(())
}

fn holds(browser: &mut Chromium, condition: &str) -> Result<()> {
    ensure!(browser.evaluate(condition)? == true, "this is false: {condition}");
    Ok(())
}

/// The element that a selector finds is visible, and shows `expected`.
fn shows(browser: &mut Chromium, selector: &str, expected: &str) -> Result<()> {
    let element = format!("document.querySelector({selector:?})");
    holds(browser, &format!("{element}.checkVisibility()"))?;
    let text = browser.evaluate(&format!("{element}.textContent"))?;
    ensure!(
        text.as_str().is_some_and(|t| t.contains(expected)),
        "{selector} lacks {expected:?}: {text}"
    );
    Ok(())
}

fn charts(browser: &mut Chromium) -> Result<()> {
    shows(browser, ".chart tbody tr", "4,000")?;
    holds(browser, "document.querySelectorAll('.chart').length === 12")?;
    let width =
        |row: &str| format!("document.querySelector('.chart tbody tr:{row} .bar i').offsetWidth");
    holds(browser, &format!("{} > 1.9 * {}", width("first-child"), width("nth-child(12)")))
}

fn source_text_stays_text(browser: &mut Chromium) -> Result<()> {
    browser.click("#source-tab")?;
    shows(browser, "h1", MARKUP)?;
    shows(browser, "#L0-6", MARKUP)?;
    shows(browser, "#explanation h3", "</script><img")?;
    holds(browser, "document.images.length === 0 && document.title.endsWith('aliasc')")
}

fn mouse(browser: &mut Chromium) -> Result<()> {
    browser.click("#source-tab")?;
    browser.click("#L0-8")?;
    shows(browser, "#explanation .fate", "hoisted")?;
    shows(browser, "#L0-8 mark", "p.step")?;
    browser.click("#L0-6")?;
    shows(browser, "#explanation .reason", "the store to q.count on line 7")?;
    shows(browser, ".line.related", "q.count = i")?;
    let shade = |line| {
        format!(
            "parseFloat(document.getElementById('L0-{line}').style.getPropertyValue('--share'))"
        )
    };
    holds(browser, &format!("{} > 2 * {}", shade(6), shade(8)))
}

fn keyboard(browser: &mut Chromium) -> Result<()> {
    browser.press(&["Tab", "ArrowRight"])?;
    shows(browser, "#explanation .fate", "kept")?;
    browser.press(&["Tab", "Tab", "Tab", "Enter"])?;
    shows(browser, ".line[aria-selected=true]", "p.step")?;
    browser.press(&["Tab", "ArrowUp"])?;
    shows(browser, ".line[aria-selected=true]", ".count;")?;
    browser.press(&["ArrowDown"])?;
    shows(browser, "#explanation .fate", "hoisted")?;
    browser.evaluate("document.getElementById('build').focus()")?;
    browser.press(&["Home", "ArrowDown"])?;
    shows(browser, "#explanation .fate", "kept")?;
    shows(browser, "#explanation .notes", "fieldtypedecl")
}

fn side_by_side(browser: &mut Chromium) -> Result<()> {
    browser.click("#compare-tab")?;
    shows(browser, "#left output", "4,000")?;
    shows(browser, "#right output", "2,002")?;
    shows(browser, "#right pre mark.load", "= load i32")?;
    browser.press(&["Tab", "Tab", "ArrowDown"])?;
    shows(browser, "#right pre mark.load", "lw ")
}

fn ten_thousand_lines(browser: &mut Chromium) -> Result<()> {
    browser.click("#source-tab")?;
    browser.click("#L0-5")?;
    browser.press(&["End"])?;
    shows(browser, "#L0-10000[aria-selected=true]", "return a;")?;
    holds(
        browser,
        "document.getElementById('L0-10000').getBoundingClientRect().bottom <= innerHeight",
    )?;
    shows(browser, "#explanation .counts", "ran once")
}
