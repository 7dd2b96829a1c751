//! The paper's findings, each with our figure and a stated test of whether it holds here.

use aliasc_lab::{Causes, Figure, Results, Scope, Survey};

use super::{BASE, TBAA, TYPE_BASED, cause_shares, cycles_saved, left_to_gain, open_world, row};

struct Finding {
    paper: &'static str,
    ours: String,
    test: &'static str,
    /// How our result departs from the paper's, if it fails the test.
    departure: Option<&'static str>,
}

/// A share over all the programs, in per cent.
struct Spread {
    least: f64,
    most: f64,
    mean: f64,
}

impl Spread {
    fn of(survey: &Survey, share: impl Fn(&Results) -> Figure) -> Self {
        let shares = survey.results().filter_map(|(_, all)| share(all).value());
        let values = Vec::from_iter(shares.map(|share| 100.0 * share));
        Self {
            least: values.iter().copied().fold(f64::NAN, f64::min),
            most: values.iter().copied().fold(f64::NAN, f64::max),
            mean: values.iter().sum::<f64>() / values.len() as f64,
        }
    }
}

impl std::fmt::Display for Spread {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let [least, most, mean] = [self.least, self.most, self.mean].map(percent);
        write!(f, "{least} to {most}, mean {mean}")
    }
}

fn percent(value: f64) -> Figure {
    Figure::Share(value / 100.0)
}

fn outside(mean: f64, least: f64, most: f64) -> Option<&'static str> {
    (mean < least).then_some("ours is lower").or((mean > most).then_some("ours is higher"))
}

/// The findings as a Markdown table.
pub fn table(survey: &Survey) -> String {
    let findings = [redundancy, time, limit, fields, merges, variants, cause, inlining, world];
    let mut text = "| The paper | Here | Test | Verdict |\n|---|---|---|---|\n".to_owned();
    for Finding { paper, ours, test, departure } in findings.map(|finding| finding(survey)) {
        let verdict = departure.map_or("Holds".into(), |how| format!("**Does not hold:** {how}"));
        text += &format!("| {paper} | {ours} | {test} | {verdict} |\n");
    }
    text
}

/// What the two rows that the paper does not have show, as a section of Markdown.
pub fn control_and_limit(survey: &Survey) -> String {
    let mean = |figure: &dyn Fn(&Results) -> Figure| percent(Spread::of(survey, figure).mean);
    let removed = |label| mean(&|all| all.removed(row(all, label), Scope::Heap));
    let gain = |label| mean(&|all| all.gain_over_modref(row(all, label), Scope::Heap));
    let to_ideal = Spread::of(survey, |all| left_to_gain(row(all, TBAA))).mean;
    let to_observed = Spread::of(survey, |all| {
        Figure::saving(row(all, TBAA).heap_loads, row(all, "-O1 observed").heap_loads)
    });
    let verdict = match [to_observed.mean, to_ideal].map(|mean| mean <= PAPERS_LIMIT) {
        [true, true] => "The paper's finding on the limit holds by either measure.",
        [true, false] => {
            "**So the paper's finding on the limit seems to hold against `observed`, and does not \
             hold against `ideal`.**"
        }
        _ => "**By either measure, the paper's finding on the limit does not hold here.**",
    };
    let above = survey.results().filter_map(|(name, all)| {
        let share = left_to_gain(row(all, TBAA));
        (100.0 * share.value()? > PAPERS_LIMIT).then(|| format!("{name} ({share})"))
    });
    let above = match Vec::from_iter(above).join(", ") {
        none if none.is_empty() => "no program".to_owned(),
        some => some,
    };
    format!(
        "## The control and the limit\n\n\
         Every analysis comes with summaries of what each call may store, so part of what it removes \
         is not its own. `modref` has those summaries and nothing else. In the mean, `none` removes \
         {} of the heap loads and `modref` removes {}. On top of `modref`, `modk` removes {}, \
         `affine` {}, `smfieldtyperefs` {} and `all` {}.\n\n\
         `observed` knows only whether two accesses ever touched one address, so it is no limit on \
         what an analysis could do. `ideal` answers afresh for each execution. Of the heap loads that \
         `smfieldtyperefs` leaves, `observed` removes {} in the mean, and `ideal` removes {}. \
         {verdict} `ideal` removes more than the paper's {PAPERS_LIMIT}% in {above}.\n",
        removed(BASE),
        removed("-O1 modref"),
        gain("-O1 modk"),
        gain("-O1 affine"),
        gain(TBAA),
        gain("-O1 all"),
        percent(to_observed.mean),
        percent(to_ideal),
    )
}

fn redundancy(survey: &Survey) -> Finding {
    let removed = Spread::of(survey, |all| all.redundancy_removed(row(all, TBAA), Scope::Heap));
    Finding {
        paper: "Load elimination removes 37 to 87% of the redundant loads.",
        ours: removed.to_string(),
        test: "Our mean is in that range.",
        departure: outside(removed.mean, 37.0, 87.0),
    }
}

fn time(survey: &Survey) -> Finding {
    let saved = Spread::of(survey, |all| cycles_saved(row(all, BASE), row(all, TBAA)));
    Finding {
        paper: "Programs run 1 to 8% faster, 4% on average.",
        ours: saved.to_string(),
        test: "Our mean is in that range.",
        departure: outside(saved.mean, 1.0, 8.0),
    }
}

/// The mean share of the remaining loads, in per cent, that the paper leaves to a perfect analysis.
const PAPERS_LIMIT: f64 = 2.5;

fn limit(survey: &Survey) -> Finding {
    let gap = Spread::of(survey, |all| left_to_gain(row(all, TBAA)));
    let with_all = Spread::of(survey, |all| left_to_gain(row(all, "-O1 all")));
    Finding {
        paper: "A perfect analysis could remove at most 2.5% of the remaining loads, on average.",
        ours: format!(
            "`ideal` removes {gap}; with all our analyses, mean {}",
            percent(with_all.mean)
        ),
        test: "The first mean is at most 2.5%.",
        departure: (gap.mean > PAPERS_LIMIT).then_some("precision matters more here"),
    }
}

/// The share of one analysis's global alias pairs that another rules out.
fn fewer_pairs(survey: &Survey, before: &str, after: &str) -> Spread {
    let pairs = |all: &Results, label| row(all, label).statics.map_or(0, |it| it.global_pairs);
    Spread::of(survey, |all| Figure::saving(pairs(all, before), pairs(all, after)))
}

fn fields(survey: &Survey) -> Finding {
    let fewer = fewer_pairs(survey, TYPE_BASED[0], TYPE_BASED[1]);
    Finding {
        paper: "Field names rule out far more alias pairs than declared types alone.",
        ours: format!("fewer by {fewer}"),
        test: "The mean is at least 25%.",
        departure: (fewer.mean < 25.0).then_some("they matter less here"),
    }
}

fn merges(survey: &Survey) -> Finding {
    let fewer = fewer_pairs(survey, TYPE_BASED[1], TBAA);
    Finding {
        paper: "Selective merging rules out hardly any more.",
        ours: format!("fewer by {fewer}"),
        test: "The mean is under 2%.",
        departure: (fewer.mean >= 2.0).then_some("it matters here"),
    }
}

fn variants(survey: &Survey) -> Finding {
    let saved =
        |label| Spread::of(survey, |all| cycles_saved(row(all, BASE), row(all, label))).mean;
    let (simplest, best) = (saved(TYPE_BASED[0]), saved(TBAA));
    Finding {
        paper: "Declared types alone give most of the gain in time.",
        ours: format!("{} of {}, in the mean", percent(simplest), percent(best)),
        test: "They give more than half.",
        departure: (simplest <= best / 2.0).then_some("field names give more"),
    }
}

fn cause(survey: &Survey) -> Finding {
    let mean = |cause: usize| Spread::of(survey, |all| cause_shares(all, Scope::Heap)[cause]).mean;
    let mut causes = Vec::from_iter(Causes::NAMES.iter().zip((0..).map(mean)));
    causes.sort_by(|a, b| b.1.total_cmp(&a.1));
    let parts = causes.iter().map(|(name, share)| format!("{name} {}", percent(*share)));
    Finding {
        paper: "Encapsulation is the largest cause of the redundant loads that are left.",
        ours: Vec::from_iter(parts).join(", "),
        test: "Its mean share is the largest.",
        departure: (*causes[0].0 != "encapsulation").then_some("other causes are larger"),
    }
}

fn inlining(survey: &Survey) -> Finding {
    let removed = |without, with| {
        let loads = |all: &Results, label| row(all, label).heap_loads;
        let share = |all: &Results| {
            Figure::share(
                loads(all, without).saturating_sub(loads(all, with)),
                loads(all, "neither"),
            )
        };
        Spread::of(survey, share).mean
    };
    let (alone, after) =
        (removed("neither", "load elimination"), removed("resolution and inlining", "both"));
    Finding {
        paper: "Method resolution and inlining give load elimination no more to do.",
        ours: format!(
            "it removes {} of the heap loads without them, and {} after them",
            percent(alone),
            percent(after)
        ),
        test: "The second mean is at most 2 points higher.",
        departure: (after - alone > 2.0).then_some("they expose more loads"),
    }
}

fn world(survey: &Survey) -> Finding {
    let cost = Spread::of(survey, |all| cycles_saved(open_world(all), row(all, TBAA)));
    Finding {
        paper: "Assuming an open world costs load elimination next to nothing.",
        ours: format!("cycles that a closed world saves: {cost}"),
        test: "The mean is under 0.5%.",
        departure: (cost.mean >= 0.5).then_some("it costs time here"),
    }
}
