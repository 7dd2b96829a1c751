//! The scatter plot of the loads that each analysis removes against its time.

use askama::Template;

use super::text_width;
use crate::{Figure, ResultRow, Results};

/// Everything is in the units of the drawing, whose y grows downwards.
#[derive(Template)]
#[template(path = "plot.svg")]
pub(crate) struct Plot {
    pub scope: &'static str,
    pub level: String,
    width: f64,
    /// The far edges of the grid.
    right: f64,
    bottom: f64,
    x_ticks: Vec<(f64, String)>,
    y_ticks: Vec<(f64, String)>,
    points: Vec<Point>,
}

struct Point {
    x: f64,
    y: f64,
    /// Analyses often tie, so the labels stand in a column beside the plot.
    label_y: f64,
    name: String,
    figures: String,
}

/// How much room there is for a plot.
#[derive(Clone, Copy)]
pub(crate) enum Width {
    Full,
    /// That of a telephone's screen.
    Narrow,
}

const LABEL_HEIGHT: f64 = 30.0;
const LEAST_HEIGHT: f64 = 260.0;
/// In milliseconds. A logarithmic scale has no place for a time of zero.
const SHORTEST_TIME: f64 = 0.001;

impl Plot {
    pub const TITLE: &str = "Loads removed against analysis time";
    const LEFT: f64 = 42.0;
    const TOP: f64 = 32.0;

    /// A point for each static analysis at the level of the rows, if there is any.
    pub fn new(results: &Results, width: Width) -> Option<Self> {
        let scope = results.telling_scope();
        let right = match width {
            Width::Full => 600.0,
            Width::Narrow => 210.0,
        };
        let level = &results.rows.get(1)?.level;
        let measured = |row: &ResultRow| {
            let time = row.statics?.analysis_ms.max(SHORTEST_TIME);
            Some((row.name().to_owned(), time, results.removed(row, scope).value()?))
        };
        let rows = results.rows.iter().filter(|row| row.level == *level && row.alias != "observed");
        let mut rows = Vec::from_iter(rows.filter_map(measured));
        rows.sort_by(|a, b| b.2.total_cmp(&a.2).then(a.1.total_cmp(&b.1)));

        let powers = || rows.iter().map(|row| row.1.log10());
        let least = powers().reduce(f64::min)?.floor();
        let most = powers().fold(least + 1.0, f64::max).ceil();
        let x = |power: f64| {
            (Self::LEFT + (right - Self::LEFT) * (power - least) / (most - least)).round()
        };
        // In tenths.
        let lowest = (10.0 * rows.last()?.2).floor().min(0.0);
        let highest = (10.0 * rows[0].2).ceil().max(lowest + 1.0);
        let height = LEAST_HEIGHT.max(LABEL_HEIGHT * rows.len() as f64);
        let y =
            |tenths: f64| (Self::TOP + height * (highest - tenths) / (highest - lowest)).round();

        let spacing = height / rows.len() as f64;
        let point = |(index, (alias, time, share)): (usize, &(String, f64, f64))| Point {
            x: x(time.log10()),
            y: y(10.0 * share),
            label_y: (Self::TOP + spacing * (index as f64 + 0.5)).round(),
            name: alias.clone(),
            figures: format!("{}, {}", Figure::Share(*share), Figure::Milliseconds(*time)),
        };
        let x_tick = |power: i32| {
            let decimals = power.min(0).unsigned_abs() as usize;
            (x(power.into()), format!("{:.decimals$}", 10f64.powi(power)))
        };
        let y_tick = |tenths: i32| (y(tenths.into()), format!("{}%", 10 * tenths));
        let points = Vec::from_iter(rows.iter().enumerate().map(point));
        let labels = points.iter().flat_map(|point| [&point.name, &point.figures]);
        Some(Self {
            width: (right + 26.0 + labels.map(|it| text_width(it)).fold(0.0, f64::max)).ceil(),
            right,
            scope: scope.name(),
            level: level.clone(),
            bottom: Self::TOP + height,
            x_ticks: (least as i32..=most as i32).map(x_tick).collect(),
            y_ticks: (lowest as i32..=highest as i32).map(y_tick).collect(),
            points,
        })
    }
}
