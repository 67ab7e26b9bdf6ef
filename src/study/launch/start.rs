//! From a scenario to its launch.

use super::announce::announce;
use super::answer::{Launch, Proof};
use super::plan::{Plan, Rule};
use super::sentences;
use super::trial::Trial;
use crate::Error;
use crate::model::Market;
use crate::number::grouped;
use crate::pace::Pace;
use crate::scenario::{Actual, Key, Scenario};
use crate::solver::Settings;
use crate::study::{Routine, Solved, words};

/// The most cells times items, which is the work of one round of play. A menu may have an item for each cell.
const MOST_PAIRS: usize = 4_000_000;

/// Plans for a scenario, and then lets owners respond in the market that its key `actual` describes.
///
/// ```
/// let scenario = wifi_contracts::Scenario::parse("preset=intro")?.with("actual", "aliens=59")?;
/// let found = wifi_contracts::launch(&scenario)?;
/// assert_eq!((found.paper.from_plan.bills, found.indexed.from_linus.bills), (0, 155));
/// assert!(found.unique);
/// # Ok::<(), wifi_contracts::Error>(())
/// ```
pub fn launch(scenario: &Scenario) -> Result<Launch, Error> {
    launching(scenario)?.finish()
}

/// [`launch`] in slices.
pub fn launching(scenario: &Scenario) -> Result<Routine<Launch>, Error> {
    let problem = scenario.draft_problem()?;
    let launching = Launching::new(scenario, &problem.0.market, &problem.1)?;
    Ok(Routine::new(|pace| async move {
        let solved = Solved::find(problem, &pace, 0.5).await?;
        launching.run(&solved, &launching.plan(&solved, &pace).await?, &pace).await
    }))
}

/// Refuses a market that is too large to play in.
fn check_size(market: &Market, settings: &Settings) -> Result<(), Error> {
    let cells = market.counts().len();
    if cells.saturating_mul(cells.min(settings.items.unwrap_or(cells))) <= MOST_PAIRS {
        return Ok(());
    }
    let [most, cells, items] = [MOST_PAIRS.isqrt(), cells, MOST_PAIRS / cells].map(|count| grouped(count as u64));
    let cause = format!(
        "launch takes at most {most} cells (types times classes), and this has {cells}; use fewer, or items={} or less",
        items.replace(',', "")
    );
    Err(Error::Limit { key: "types", cause })
}

/// What a launch needs of its scenario, checked.
pub struct Launching {
    query: String,
    changes: String,
    notices: Vec<String>,
    margin: f64,
    pub actual: Actual,
}

impl Launching {
    /// `market` and `settings` are the scenario's.
    pub fn new(scenario: &Scenario, market: &Market, settings: &Settings) -> Result<Self, Error> {
        check_size(market, settings)?;
        Ok(Self {
            query: scenario.model_query(),
            changes: scenario.get(Key::Actual),
            notices: scenario.notices().to_vec(),
            margin: scenario.number(Key::Margin),
            actual: scenario.actual()?,
        })
    }

    pub async fn plan(&self, solved: &Solved, pace: &Pace) -> Result<Plan, Error> {
        Plan::of(solved, self.margin, pace).await
    }

    pub async fn run(&self, solved: &Solved, plan: &Plan, pace: &Pace) -> Result<Launch, Error> {
        let (trial, mut runs) = (Trial::new(plan, &self.actual)?, Vec::new());
        for rule in Rule::ALL {
            pace.report(0.5 + runs.len() as f64 / 8.0);
            runs.push(trial.runs(rule, pace).await);
        }
        let proof = trial.proof(pace).await;
        solved.market.check_holes()?;
        self.actual.market.check_holes()?;
        let notices = self.notices.iter().chain(&self.actual.notice).cloned();
        let notices = notices.chain(words::caveat(solved).map(|caveat| format!("In the planned market: {caveat}")));
        Ok(Launch {
            scenario: self.query.clone(),
            actual: self.changes.clone(),
            planned: plan.planned,
            paper: runs[0],
            margin: runs[1],
            indexed: runs[2],
            items: plan.items.clone(),
            per_roaming: plan.per_roaming,
            announced: announce(
                plan,
                [(&solved.market, &plan.contract.choices), (&self.actual.market, &trial.intended)],
                pace,
            )
            .await,
            unique: proof == Proof::Proved,
            proof,
            summary: sentences::summary(plan, &runs, proof),
            notices: notices.chain(sentences::remarks(plan, &self.actual.market)).collect(),
        })
    }
}
