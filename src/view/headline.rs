//! The answer in brief, which stands above every view.

use std::cmp::Ordering;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::by_type::distribution;
use super::look::score_name;
use super::names::sum;
use super::pins::Pinned;
use crate::chart::Chart;
use crate::chart::thin::MOST_BARS;
use crate::number::counted;
use crate::number::typeset::figure;
use crate::scenario::{Key, Scenario, View};
use crate::solver::{Objective, Status};
use crate::study::paper::CASES_CAVEAT;
use crate::study::words::Reader;
use crate::study::{Solved, words};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Headline {
    pub sentence: String,
    pub tiles: Tiles,
    pub best_may_help: bool,
    /// The cash against all-Linus's. There is always one, so that the charts stay put during a drag.
    pub all_linus: String,
    /// Having no Bills would bring more cash.
    pub bills_cost_cash: bool,
    /// Why the scenario is infeasible, and how it differs from the pinned ones.
    pub notes: Vec<String>,
    /// Why a feasible contract is not proved optimal.
    pub caveat: Option<String>,
    /// What the bound covers, and where the figures come from.
    pub footnotes: Vec<String>,
    /// That the qualities' scale has collapsed the menu, for a reader who has just imported them.
    pub collapse: Option<String>,
    /// The scenario, for a printed page.
    pub settings: String,
    /// All owners in bins, where the types are too many for a bar each.
    pub distribution: Option<Rc<Chart>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tiles {
    pub published: Tile,
    pub cash: Tile,
    pub is_loss: bool,
    pub audit: Tile,
    pub audit_passed: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tile {
    pub label: String,
    pub value: String,
    pub detail: String,
}

impl Headline {
    pub fn new(scenario: &Scenario, solved: &Solved, pinned: &[Pinned]) -> Self {
        let market = &solved.market;
        let is_case = |scenario: &Scenario| scenario.preset().is_some_and(|preset| preset.is_papers_case);
        let shows_cases = is_case(scenario) || pinned.iter().any(|(pin, _)| is_case(&pin.scenario));
        let binned = (market.qualities().len() > MOST_BARS).then(|| {
            let mut counts = vec![0; market.qualities().len()];
            market.cells().for_each(|cell| counts[cell.rank] += cell.owners);
            distribution(&counts, "All classes together.", 0).into()
        });
        let (mut caveat, mut footnotes) = (words::caveat_for(Reader::Viewer, solved), vec![words::SCOPE.into()]);
        // A note that came and went with the status would shake the charts during a drag.
        let mut notes: Vec<_> = caveat.take_if(|_| solved.solution.status == Status::Infeasible).into_iter().collect();
        footnotes.extend(words::numerical_bound(solved).map(String::from));
        notes.extend(pinned.iter().map(|(pin, pinned)| pin.differences(&pinned.solved, scenario, solved)));
        footnotes.extend(shows_cases.then(|| CASES_CAVEAT.into()));
        Self {
            sentence: whose(scenario).to_owned() + &words::summary(solved),
            tiles: tiles(solved),
            best_may_help: words::best_may_help(solved),
            all_linus: all_linus(solved),
            bills_cost_cash: solved.all_linus_cash().1.is_gt(),
            notes,
            caveat,
            footnotes,
            collapse: scenario.is_private().then(|| crate::study::scale::collapse(solved)).flatten(),
            settings: format!(
                "{}, {}, {}, price cap {}. Scenario: {}",
                counted(market.owners(), "owner", "owners"),
                counted(market.aliens(), "Alien", "Aliens"),
                counted(market.qualities().len() as u64, "type", "types"),
                figure(market.price_cap()),
                scenario.model_query().chars().take(400).collect::<String>(),
            ),
            distribution: binned,
        }
    }
}

/// Above a game, the answer could be taken for the reader's own.
fn whose(scenario: &Scenario) -> &'static str {
    if scenario.view() == View::Play && scenario.is_set(Key::Menu) { "The solver’s menu, not yours: " } else { "" }
}

fn all_linus(solved: &Solved) -> String {
    let (cash, order) = solved.all_linus_cash();
    let [theirs, _] = words::told_apart([cash, solved.solution.profit.cash], sum);
    let why = match solved.settings.objective {
        Objective::Published => " This menu aims at the paper’s score, not at cash.",
        Objective::Cash => " The settings call for Bills.",
    };
    match order {
        Ordering::Equal => format!("With every owner a Linus she would keep the same cash, {}.", sum(cash)),
        Ordering::Less => {
            let moral = if solved.solution.audit.passed { " So here Bills are worth having." } else { "" };
            format!("With every owner a Linus she would keep less cash, {theirs}.{moral}")
        }
        Ordering::Greater => format!("With every owner a Linus she would keep more cash, {theirs}.{why}"),
    }
}

fn tiles(Solved { settings, solution, .. }: &Solved) -> Tiles {
    let tile = |label: &str, value: String, detail: String| Tile { label: label.into(), value, detail };
    let how = if solution.numerical_bound { "Numerically optimal" } else { "Optimal" };
    let standing = match solution.status {
        Status::Optimal => format!("{how} for {}", score_name(settings.objective)),
        Status::Feasible => "Not proved optimal.".into(),
        Status::Infeasible => "Infeasible.".into(),
    };
    let verdict = match solution.audit.passed {
        true => "✓ No one gains by switching".into(),
        false => format!("✗ Someone gains {} by switching", figure(solution.audit.worst)),
    };
    let profit = solution.ledger.plain_profit();
    let left_out =
        format!("Cash, plus {} that the paper’s formula counts but she never gets", sum(solution.ledger.uncollected));
    Tiles {
        cash: tile("Cash profit", sum(profit.cash), "What the operator really keeps".into()),
        is_loss: profit.cash < 0.0,
        published: tile("The paper’s score", sum(profit.published), left_out),
        audit: tile("Audit", verdict, standing),
        audit_passed: solution.audit.passed,
    }
}
