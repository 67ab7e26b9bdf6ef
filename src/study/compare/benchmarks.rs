//! The profits that a solution is set against, and where the rest of the best possible one goes.

use serde::Serialize;

use crate::model::{Cell, Profit, Sum, Traffic};
use crate::solver::{Method, Objective, Settings, Solution, Status, Task, by_method, shorten};
use crate::study::Solved;

/// Menus of up to so many items are tried, even where the answer has fewer.
const FEWEST_ROWS: usize = 3;

/// The best menu of at most so many items.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ShortMenu {
    /// The most items.
    pub items: usize,
    /// Both profits.
    pub profit: Profit,
    /// As in [`Solution`].
    pub status: Status,
    /// N_B.
    pub bills: u64,
}

/// What the chosen objective loses against complete information. The three add up to all of it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Loss {
    /// The payoffs that Bills keep.
    pub rent: f64,
    /// What prices below the cap cost, that at a Linus included.
    pub prices: f64,
    /// What it costs to leave owners as Linus. In cash, that is nothing.
    pub exclusion: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Benchmarks {
    pub linus: Profit,
    /// From one item up, so the first is the best flat offer.
    pub by_items: Vec<ShortMenu>,
    pub complete: Profit,
    pub loss: Loss,
}

impl Benchmarks {
    /// Tries menus of up to `most` items. `task` is that of the solution.
    pub async fn of(solved: &Solved, most: usize, task: &Task<'_>) -> Self {
        let (complete, loss) = complete_information(solved);
        Self { linus: solved.all_linus(), by_items: by_items(solved, most, task).await, complete, loss }
    }

    /// The shortest of those that are feasible and score the most.
    pub fn best(&self, objective: Objective) -> Option<ShortMenu> {
        let most = self.by_items.last().filter(|longest| longest.status != Status::Infeasible)?.profit;
        let is_best =
            |menu: &&ShortMenu| menu.status != Status::Infeasible && objective.of(menu.profit) == objective.of(most);
        self.by_items.iter().find(is_best).copied()
    }

    pub fn flat(&self) -> ShortMenu {
        self.by_items[0]
    }
}

/// Either objective is (a + r)·V − R. One who sees types has V at its largest, r too, and R = 0.
fn complete_information(Solved { market, settings, solution }: &Solved) -> (Profit, Loss) {
    let traffic = Traffic::of(market, &solution.contract);
    let capped = |cell: Cell| f64::from(cell.owners) * market.pays(cell.quality, market.price_cap());
    let dearest_tour = Sum::of(market.cells().map(capped));
    let aliens = market.paying_visitors(&[]);
    let most_travel = 1.0 - market.homes()[market.most_mobile_class()];
    let (rate, best_rate) = match settings.objective {
        Objective::Published => (traffic.uncollected_rate(), most_travel),
        Objective::Cash => (0.0, 0.0),
    };
    let real = |amount: f64| solution.ledger.plain(amount);
    let loss = Loss {
        rent: real(solution.ledger.payoffs),
        prices: real((aliens + rate) * (dearest_tour - traffic.tour_cost)),
        exclusion: real((best_rate - rate) * dearest_tour),
    };
    (Profit { published: (aliens + most_travel) * dearest_tour, cash: aliens * dearest_tour }, loss)
}

async fn by_items(Solved { market, settings, solution }: &Solved, most: usize, task: &Task<'_>) -> Vec<ShortMenu> {
    let method = if settings.method == Method::Paper { Method::Pooling } else { settings.method };
    let limited = |items| Settings { items, method, ..settings.clone() };
    let (length, free) = (solution.menu().len(), limited(None));
    let count = length.max(FEWEST_ROWS).min(most).min(settings.items.unwrap_or(usize::MAX));
    let count = count.min(market.cells().count());
    let another = if free == *settings { None } else { Some(by_method(&task.stage(0, count + 1).under(&free)).await) };

    let mut rows: Vec<ShortMenu> = Vec::new();
    for items in 1..=count {
        let (short, stage) = (limited(Some(items)), task.stage(items, count + 1));
        let mut found = row(items, &shorten(&stage.under(&short), another.as_ref().unwrap_or(solution)).await);
        if length <= items {
            found = found.or_better(row(length, solution), settings.objective);
        }
        rows.push(rows.last().map_or(found, |&shorter| found.or_better(shorter, settings.objective)));
    }
    if let Some(&shorter) = rows.last().filter(|_| length > count) {
        rows.push(row(length, solution).or_better(shorter, settings.objective));
    }
    rows
}

fn row(items: usize, solution: &Solution) -> ShortMenu {
    ShortMenu { items, profit: solution.profit, status: solution.status, bills: solution.bills }
}

impl ShortMenu {
    /// A shorter menu is within this limit too, though a method may have missed it here.
    fn or_better(self, shorter: Self, objective: Objective) -> Self {
        let is_better = self.status == Status::Infeasible || objective.of(shorter.profit) > objective.of(self.profit);
        match (shorter.status != Status::Infeasible && is_better, self.status) {
            (false, _) => self,
            (true, Status::Optimal) => Self { items: self.items, status: Status::Optimal, ..shorter },
            (true, _) => Self { items: self.items, status: Status::Feasible, ..shorter },
        }
    }
}
