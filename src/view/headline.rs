//! The answer in brief, which stands above every view.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::by_type::distribution;
use super::pins::Pinned;
use crate::chart::Chart;
use crate::chart::thin::MOST_BARS;
use crate::number::Style::Typeset;
use crate::number::typeset::{figure, percent};
use crate::number::{counted, grouped, money};
use crate::scenario::Scenario;
use crate::solver::{Objective, Status};
use crate::study::paper::CASES_CAVEAT;
use crate::study::{Solved, words};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Headline {
    pub sentence: String,
    pub tiles: Tiles,
    pub full_may_help: bool,
    /// The cash against all-Linus's. There is always one, so that the charts stay put during a drag.
    pub all_linus: String,
    /// Why the scenario is infeasible, and how it differs from the pinned ones.
    pub notes: Vec<String>,
    /// Why a feasible contract is not proved optimal, what the bound covers, and where the figures come from.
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
    pub bills: Tile,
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
        let (mut notes, mut footnotes) = (Vec::new(), Vec::new());
        // A note that came and went with the status would shake the charts during a drag.
        let place = if solved.solution.status == Status::Infeasible { &mut notes } else { &mut footnotes };
        place.extend(words::caveat(solved));
        footnotes.push(words::SCOPE.into());
        footnotes.extend(words::numerical_bound(solved).map(String::from));
        notes.extend(pinned.iter().map(|(pin, pinned)| pin.differences(&pinned.solved, scenario, solved)));
        footnotes.extend(shows_cases.then(|| CASES_CAVEAT.into()));
        Self {
            sentence: words::summary(solved),
            tiles: tiles(solved),
            full_may_help: words::full_may_help(solved),
            all_linus: all_linus(solved),
            notes,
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

fn all_linus(solved: &Solved) -> String {
    let (cash, order) = solved.all_linus_cash();
    if order.is_eq() {
        return format!("All-Linus would bring the same cash: {}.", money(cash, Typeset));
    }
    let [theirs, ours] = words::told_apart([cash, solved.solution.profit.cash], |sum| money(sum, Typeset));
    format!("All-Linus would bring {} cash: {theirs} against {ours}.", if order.is_gt() { "more" } else { "less" })
}

fn tiles(solved: &Solved) -> Tiles {
    let Solved { market, settings, solution } = solved;
    let tile = |label: &str, value: String, detail: &str| Tile { label: label.into(), value, detail: detail.into() };
    let share = format!("{} of the owners", percent(solution.bills as f64 / market.owners() as f64));
    let standing = match (solution.status, settings.objective) {
        (Status::Optimal, Objective::Cash) if solution.numerical_bound => "Numerically optimal for cash profit",
        (Status::Optimal, Objective::Published) if solution.numerical_bound => {
            "Numerically optimal for published profit"
        }
        (Status::Optimal, Objective::Cash) => "Optimal for cash profit",
        (Status::Optimal, Objective::Published) => "Optimal for published profit",
        (Status::Feasible, _) => "Not proved optimal.",
        (Status::Infeasible, _) => "Infeasible.",
    };
    let verdict = match solution.audit.passed {
        true => "✓ No one gains by switching".into(),
        false => format!("✗ Someone gains {} by switching", figure(solution.audit.worst)),
    };
    Tiles {
        published: tile("Published profit", money(solution.profit.published, Typeset), "The paper’s objective"),
        cash: tile("Cash profit", money(solution.profit.cash, Typeset), "What the operator keeps"),
        bills: tile("Bills", grouped(solution.bills), &share),
        audit: tile("Audit", verdict, standing),
        audit_passed: solution.audit.passed,
    }
}
