//! A table as horizontal bars.

use askama::Template;

use super::text_width;
use crate::{Figure, Table};

/// The colours of the parts of a bar, which the report's style sheet has too.
const COLOURS: [&str; 9] = [
    "#3f74d6", "#ee8a3c", "#35a67c", "#c8558f", "#8768cf", "#d8b62c", "#4fb4d6", "#94694a",
    "#97a1b0",
];
const MARGIN: f64 = 12.0;
const GAP: f64 = 6.0;
const ROW_HEIGHT: f64 = 18.0;
const BAR_HEIGHT: f64 = 12.0;
const PANELS_ACROSS: usize = 4;

/// Everything is in the units of the drawing, whose y grows downwards.
#[derive(Default, Template)]
#[template(path = "bars.svg")]
pub(super) struct Bars {
    title: String,
    note: String,
    width: f64,
    height: f64,
    boxes: Vec<Rectangle>,
    labels: Vec<Label>,
}

struct Rectangle {
    x: f64,
    y: f64,
    width: f64,
    height: f64,
    colour: &'static str,
}

struct Label {
    x: f64,
    /// The middle of its row.
    y: f64,
    style: Style,
    text: String,
}

#[derive(Clone, Copy, PartialEq)]
enum Style {
    Heading,
    FlushLeft,
    FlushRight,
}

/// Bars on one axis. Each panel of a chart has the same labels and the same scale.
struct Panel {
    caption: Option<String>,
    bars: Vec<Bar>,
}

struct Bar {
    label: String,
    /// Only a bar of one part can be negative.
    parts: Vec<f64>,
    /// What is written at its end.
    total: String,
}

impl Bar {
    fn length(&self) -> f64 {
        self.parts.iter().sum()
    }
}

impl Bars {
    pub fn new(table: &Table) -> Self {
        let (title, note) = (table.title.clone(), table.note.clone());
        let mut chart = Self { title, note, height: MARGIN, ..Self::default() };
        chart.write(MARGIN, Style::Heading, &table.title);
        chart.height += ROW_HEIGHT;
        if table.compares_programs() {
            chart.draw_panels(&panel_for_each_row(table), 110.0);
        } else {
            chart.draw_legend(&table.headings[1..][table.charted.clone()]);
            chart.draw_panels(&[bar_for_each_row(table)], 360.0);
        }
        chart.width = (chart.width + MARGIN).ceil();
        chart
    }

    /// Adds text to the row at the bottom of the drawing so far.
    fn write(&mut self, x: f64, style: Style, text: &str) {
        let extent = match style {
            Style::Heading => 1.15 * text_width(text),
            Style::FlushLeft => text_width(text),
            Style::FlushRight => 0.0,
        };
        self.width = self.width.max(x + extent);
        self.labels.push(Label { x, y: self.height + ROW_HEIGHT / 2.0, style, text: text.into() });
    }

    /// Adds a box to the same row.
    fn fill(&mut self, x: f64, width: f64, series: usize) {
        let (y, colour) =
            (self.height + (ROW_HEIGHT - BAR_HEIGHT) / 2.0, COLOURS[series % COLOURS.len()]);
        self.boxes.push(Rectangle { x, y, width, height: BAR_HEIGHT, colour });
    }

    fn draw_legend(&mut self, names: &[String]) {
        let mut x = MARGIN;
        for (series, name) in names.iter().enumerate() {
            self.fill(x, BAR_HEIGHT, series);
            self.write(x + BAR_HEIGHT + GAP, Style::FlushLeft, name);
            x += BAR_HEIGHT + text_width(name) + 3.0 * GAP;
        }
        self.height += ROW_HEIGHT + GAP;
    }

    /// `span` is the distance from the end of the lowest bar to that of the highest.
    fn draw_panels(&mut self, panels: &[Panel], span: f64) {
        let bars = || panels.iter().flat_map(|panel| &panel.bars);
        let widest =
            |text: fn(&Bar) -> &str| bars().map(|it| text_width(text(it))).fold(0.0, f64::max);
        let least = bars().map(Bar::length).fold(0.0, f64::min);
        let most = bars().map(Bar::length).fold(0.0, f64::max);
        let scale = if most > least { span / (most - least) } else { 0.0 };
        let left = MARGIN + widest(|bar| &bar.label) + GAP;
        let captions = panels.iter().flat_map(|panel| &panel.caption);
        let stride = (captions.map(|it| 1.15 * text_width(it)))
            .fold(span + widest(|bar| &bar.total), f64::max)
            + 3.0 * GAP;

        for across in panels.chunks(PANELS_ACROSS) {
            let top = self.height;
            for (column, panel) in across.iter().enumerate() {
                let start = left + stride * column as f64;
                self.height = top;
                if let Some(caption) = &panel.caption {
                    self.write(start, Style::Heading, caption);
                    self.height += ROW_HEIGHT;
                }
                let (zero, height) = (start - least * scale, ROW_HEIGHT * panel.bars.len() as f64);
                let axis = Rectangle {
                    x: zero - 1.0,
                    y: self.height,
                    width: 1.0,
                    height,
                    colour: "#5d6878",
                };
                self.boxes.push(axis);
                for bar in &panel.bars {
                    if column == 0 {
                        self.write(left - GAP, Style::FlushRight, &bar.label);
                    }
                    self.draw_bar(bar, zero, scale);
                }
            }
            self.height += MARGIN;
        }
    }

    fn draw_bar(&mut self, bar: &Bar, zero: f64, scale: f64) {
        let mut x = zero + bar.length().min(0.0) * scale;
        for (series, part) in bar.parts.iter().enumerate().filter(|(_, part)| **part != 0.0) {
            self.fill(x, part.abs() * scale, series);
            x += part.abs() * scale;
        }
        self.write(x + GAP, Style::FlushLeft, &bar.total);
        self.height += ROW_HEIGHT;
    }
}

/// The charted figures of each row, end to end.
fn bar_for_each_row(table: &Table) -> Panel {
    let bar = |(label, figures): &(String, Vec<Figure>)| {
        let values = figures[table.charted.clone()].iter().map(|it| it.value().unwrap_or(0.0));
        let (parts, total) = match table.charted.len() {
            1 => (values.collect(), table.cells(figures).swap_remove(table.charted.start)),
            _ => {
                let total = Figure::Count(values.clone().sum::<f64>() as u64);
                (values.map(|value| value.max(0.0)).collect(), total.to_string())
            }
        };
        Bar { label: label.clone(), parts, total }
    };
    Panel { caption: None, bars: table.rows.iter().map(bar).collect() }
}

/// A bar for each column.
fn panel_for_each_row(table: &Table) -> Vec<Panel> {
    let bar = |(heading, figure): (&String, &Figure)| Bar {
        label: heading.clone(),
        parts: figure.value().into_iter().collect(),
        total: figure.to_string(),
    };
    let panel = |(label, figures): &(String, Vec<Figure>)| Panel {
        caption: Some(label.clone()),
        bars: table.headings[1..].iter().zip(figures).map(bar).collect(),
    };
    table.rows.iter().map(panel).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bars_are_to_scale_and_a_loss_points_left() {
        let mut table = Table::new("Gain", "", &["build", "gain"]);
        let row = |share: f64| (String::new(), vec![Figure::Share(share)]);
        table.rows.extend([0.5, 0.25, -0.25].map(row));
        let chart = Bars::new(&table);
        let [_key, _axis, half, quarter, loss] = &chart.boxes[..] else { panic!("{chart}") };
        assert_eq!([half.width, quarter.width, loss.width], [240.0, 120.0, 120.0]);
        assert_eq!([quarter.x, loss.x + loss.width], [half.x; 2]);
    }
}
