//! What each test does with a page that is open, and what it must then see.

use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

use super::MARKUP;
use super::chromium::Chromium;

/// How long the page may take to unpack something and show it, on a busy machine.
const PATIENCE: Duration = Duration::from_secs(30);

/// The page fetched nothing but itself, and nothing went wrong in it.
pub fn was_quiet(browser: &Chromium) -> Result<()> {
    let requests = browser.events("Network.requestWillBeSent");
    let urls = requests.iter().filter_map(|request| request["request"]["url"].as_str());
    let urls = Vec::from_iter(urls.filter(|url| !url.starts_with("data:")));
    ensure!(urls.len() == 1, "the page fetched {urls:?}");
    let faults = [browser.events("Runtime.exceptionThrown"), browser.events("Log.entryAdded")];
    ensure!(faults.iter().all(Vec::is_empty), "the browser reported {faults:?}");
    Ok(())
}

/// The condition is true, or soon comes true.
fn holds(browser: &mut Chromium, condition: &str) -> Result<()> {
    let start = Instant::now();
    while browser.evaluate(condition)? != true {
        ensure!(start.elapsed() < PATIENCE, "this is false: {condition}");
        thread::sleep(Duration::from_millis(20));
    }
    Ok(())
}

pub fn is_ready(browser: &mut Chromium) -> Result<()> {
    holds(browser, "!document.querySelector('[aria-busy=true]')")
}

/// The first visible element that a selector finds shows `expected`.
fn shows(browser: &mut Chromium, selector: &str, expected: &str) -> Result<()> {
    let all = format!("[...document.querySelectorAll({selector:?})]");
    let text = format!("{all}.find((it) => it.checkVisibility())?.textContent");
    holds(browser, &format!("{text}?.includes({expected:?})"))
        .with_context(|| format!("{selector} shows {:?}", browser.evaluate(&text).ok()))
}

pub fn charts(browser: &mut Chromium) -> Result<()> {
    shows(browser, ".chart tbody tr", "4,000")?;
    holds(browser, "document.querySelectorAll('.chart').length === 12")?;
    let width =
        |row: &str| format!("document.querySelector('.chart tbody tr:{row} .bar i').offsetWidth");
    holds(browser, &format!("{} > 1.9 * {}", width("first-child"), width("nth-child(12)")))
}

pub fn source_text_stays_text(browser: &mut Chromium) -> Result<()> {
    browser.click("#source-tab")?;
    shows(browser, "h1", MARKUP)?;
    shows(browser, "#L0-6", MARKUP)?;
    shows(browser, "#explanation h3", "</script><img")?;
    holds(browser, "document.images.length === 0 && document.title.endsWith('aliasc')")
}

pub fn mouse(browser: &mut Chromium) -> Result<()> {
    browser.click("#source-tab")?;
    browser.click("#L0-8")?;
    shows(browser, "#explanation .fate", "hoisted")?;
    shows(browser, "#L0-8 mark", "p.step")?;
    shows(browser, "#legend", "2,000 loads executed")?;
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

pub fn keyboard(browser: &mut Chromium) -> Result<()> {
    browser.press(&["Tab", "ArrowRight"])?;
    shows(browser, "#explanation .fate", "kept")?;
    browser.press(&["Tab", "Tab", "Tab", "Enter"])?;
    shows(browser, ".line[aria-selected=true]", "p.step")?;
    browser.press(&["Tab", "Tab", "ArrowUp"])?;
    shows(browser, ".line[aria-selected=true]", ".count;")?;
    browser.press(&["ArrowDown"])?;
    shows(browser, "#explanation .fate", "hoisted")?;
    browser.evaluate("document.getElementById('build').focus()")?;
    browser.press(&["Home", "ArrowDown"])?;
    shows(browser, "#explanation .fate", "kept")?;
    shows(browser, "#explanation .notes", "fieldtypedecl")
}

pub fn side_by_side(browser: &mut Chromium) -> Result<()> {
    browser.click("#compare-tab")?;
    shows(browser, "#left output", "4,000")?;
    shows(browser, "#right output", "2,002")?;
    shows(browser, "#right pre mark.load", "= load i32")?;
    browser.press(&["Tab", "Tab", "ArrowDown"])?;
    shows(browser, "#right pre mark.load", "lw ")
}

/// Every figure of the results lies within a window of 400 pixels, in letters that can be read.
pub fn figures_fit_a_narrow_screen(browser: &mut Chromium) -> Result<()> {
    browser.resize(400)?;
    let figures =
        "[...document.querySelectorAll('.headlines dd, .chart tbody td:not(.bar), .narrow text')]
        .filter((it) => !it.closest('[hidden]')).map((it) => it.getBoundingClientRect())";
    let fits = "box.left >= 0 && box.right <= 400 && box.height >= 10";
    holds(browser, &format!("{figures}.length > 10 && {figures}.every((box) => {fits})"))?;
    holds(browser, "document.documentElement.scrollWidth <= 400")
}

pub fn narrow_screen(browser: &mut Chromium) -> Result<()> {
    figures_fit_a_narrow_screen(browser)?;
    browser.click("#source-tab")?;
    shows(browser, "#explanation .fate", "kept")?;
    holds(browser, "document.documentElement.scrollWidth <= 400")?;
    browser.click("#compare-tab")?;
    shows(browser, "#right output", "2,002")?;
    holds(browser, "document.documentElement.scrollWidth <= 400")
}

/// An SVG file is well formed, and none of it is cut off.
pub fn drawing(browser: &mut Chromium) -> Result<()> {
    holds(
        browser,
        "{ const svg = document.documentElement, page = svg.getBoundingClientRect();
           const boxes = [...svg.querySelectorAll('text, rect, circle')].map((it) => it.getBoundingClientRect());
           svg.tagName === 'svg' && !svg.querySelector('parsererror, img') && boxes.length > 5 && boxes.every(
               (box) => box.left >= 0 && box.top >= 0 && box.right <= page.right && box.bottom <= page.bottom) }",
    )
}

pub fn whole_suite(browser: &mut Chromium) -> Result<()> {
    shows(browser, ".headlines", "programs2")?;
    shows(browser, ".chart tbody tr:nth-child(2)", MARKUP)?;
    shows(browser, ".chart tbody tr:nth-child(3)", "mean")?;
    holds(browser, "!document.getElementById('source-tab').checkVisibility()")?;
    for (loads, line) in [("4,000", "p.step"), ("28", "p.stride")] {
        browser.evaluate("document.getElementById('program').focus()")?;
        browser.press(&["ArrowDown"])?;
        shows(browser, ".headlines dd", loads)?;
        is_ready(browser)?;
        browser.click("#compare-tab")?;
        shows(browser, "#left output", &format!("heap loads: {loads}."))?;
        browser.click("#source-tab")?;
        shows(browser, "#L0-8", line)?;
    }
    holds(browser, "document.images.length === 0")
}

pub fn ten_thousand_lines(browser: &mut Chromium) -> Result<()> {
    browser.click("#source-tab")?;
    browser.click("#L0-5")?;
    holds(browser, "document.querySelectorAll('.line').length < 200")?;
    browser.press(&["End"])?;
    shows(browser, "#L0-10000[aria-selected=true]", "return a;")?;
    holds(
        browser,
        "document.getElementById('L0-10000').getBoundingClientRect().bottom <= innerHeight",
    )?;
    shows(browser, "#explanation .counts", "ran once")?;
    browser.click("#find")?;
    browser.type_text("int m1000(")?;
    browser.press(&["Enter"])?;
    shows(browser, "#L0-5004.found", "int m1000() {")?;
    browser.evaluate("document.getElementById('listing').scrollTop = 20 * 3000")?;
    shows(browser, "#L0-3007", "return m601() + x;")?;
    // The numbers of lines are packed as differences, so this shows that they are restored.
    browser.click("#L0-3010")?;
    shows(browser, "#explanation .where", "Large.java, line 3010")?;
    shows(browser, "#L0-3010 mark", "f1")
}
