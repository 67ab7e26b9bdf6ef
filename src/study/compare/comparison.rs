//! The answer of `compare`. Its fields are a promise to users: add to them, but change none.

use serde::Serialize;

use super::benchmarks::{Benchmarks, Loss, ShortMenu};
use super::sentence::{gain, unproved};
use crate::Error;
use crate::model::{Audit, Profit};
use crate::number::{Style, money};
use crate::scenario::Scenario;
use crate::solver::{Objective, Status, Task};
use crate::study::{Routine, Solved, words};

/// The longest of the short menus that are tried.
const MOST_ITEMS: usize = 10;
/// Each is a search of its own. With several classes or a grid, a market of more cells than this gets fewer.
const MANY_CELLS: usize = 60;
const MOST_ITEMS_OF_MANY: usize = 3;

/// The answer of [`compare`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Comparison {
    /// The query that was solved.
    pub scenario: String,
    /// What each menu maximises, and what `loss` is counted in.
    pub objective: Objective,
    /// That of `menu`, as in [`Solution`](crate::Solution).
    pub status: Status,
    /// Whether anyone would switch under `menu`.
    pub audit: Audit,
    /// With every owner a Linus.
    pub linus: Profit,
    /// With the best menu of one item. The first of `by_items` has its status.
    pub flat: Profit,
    /// With the scenario's own answer.
    pub menu: Profit,
    /// For an operator who sees types: everyone is a Bill at the cap, and keeps nothing.
    pub complete: Profit,
    /// With at most 1, 2, 3… items: up to 10, or 3 in a slow market, and then as many as the answer has.
    pub by_items: Vec<ShortMenu>,
    /// `complete` less `menu`, in three parts.
    pub loss: Loss,
    /// What the menu gains, in words.
    pub summary: String,
    /// Ignored keys, and why the status is not optimal.
    pub notices: Vec<String>,
}

/// Sets a scenario's best menu against all-Linus, shorter menus and complete information.
///
/// ```
/// let found = wifi_contracts::compare(&wifi_contracts::Scenario::parse("preset=intro")?)?;
/// assert!(found.flat.published > 0.998 * found.menu.published);
/// # Ok::<(), wifi_contracts::Error>(())
/// ```
pub fn compare(scenario: &Scenario) -> Result<Comparison, Error> {
    comparing(scenario)?.finish()
}

/// [`compare`] in slices.
pub fn comparing(scenario: &Scenario) -> Result<Routine<Comparison>, Error> {
    let problem = scenario.draft_problem()?;
    let (query, notices) = (scenario.model_query(), scenario.notices().to_vec());
    Ok(Routine::new(|pace| async move {
        const SOLVING_SHARE: f64 = 0.2;
        let solved = Solved::find(problem, &pace, SOLVING_SHARE).await?;
        let task = Task::new(&solved.market, &solved.settings, &pace).split(SOLVING_SHARE).1;
        let is_quick = solved.market.homes().len() == 1 && !solved.solution.numerical_bound;
        let most = if is_quick || solved.market.counts().len() <= MANY_CELLS { MOST_ITEMS } else { MOST_ITEMS_OF_MANY };
        let benchmarks = Benchmarks::of(&solved, most, &task).await;
        solved.market.check_holes()?;
        Ok(Comparison {
            scenario: query,
            objective: solved.settings.objective,
            status: solved.solution.status,
            audit: solved.solution.audit,
            linus: benchmarks.linus,
            flat: benchmarks.flat().profit,
            menu: solved.solution.profit,
            complete: benchmarks.complete,
            loss: benchmarks.loss,
            summary: gain(&solved, &benchmarks, &format!("in {} profit", solved.settings.objective.name()), |sum| {
                money(sum, Style::Prose)
            }),
            notices: notices.into_iter().chain(words::caveat(&solved)).chain(unproved(&solved, &benchmarks)).collect(),
            by_items: benchmarks.by_items,
        })
    }))
}
