//! A launch, and how it would go with other numbers of Aliens.

use super::answer::Launch;
use super::plan::Rule;
use super::sentences::remarks;
use super::start::Launching;
use super::trial::Trial;
use crate::Error;
use crate::model::Profit;
use crate::pace::Pace;
use crate::scenario::Actual;
use crate::study::Solved;

/// The estimate is tried at so many errors to each side,
const STEPS: u64 = 8;
/// of up to this share of it, or of one Alien a step.
const WIDEST_ERROR: f64 = 0.4;

pub struct Outlook {
    pub launch: Launch,
    /// What is odd about it.
    pub remarks: Vec<String>,
    /// In the actual market.
    pub aliens: u64,
    /// By rising number of Aliens: where play from the plan ends under each of [`Rule::ALL`], if it settles.
    pub by_aliens: Vec<(u64, Vec<Option<Profit>>)>,
}

impl Outlook {
    pub async fn of(solved: &Solved, launching: &Launching, pace: &Pace) -> Result<Self, Error> {
        let plan = launching.plan(solved, pace).await?;
        let launch = launching.run(solved, &plan, pace).await?;
        let (planned, Actual { market, planned_classes, .. }) = (solved.market.aliens(), &launching.actual);
        let step = ((planned as f64 * WIDEST_ERROR) as u64 / STEPS).max(1);
        let mut counts: Vec<u64> =
            (0..=2 * STEPS).filter_map(|at| (planned + at * step).checked_sub(STEPS * step)).collect();
        // One Alien too few is where the solver's fees fail.
        for count in [planned.saturating_sub(1), market.aliens()] {
            if let Err(at) = counts.binary_search(&count) {
                counts.insert(at, count);
            }
        }
        let mut by_aliens = Vec::new();
        for aliens in counts {
            let actual =
                Actual { market: market.with_aliens(aliens), planned_classes: planned_classes.clone(), notice: None };
            let (trial, mut profits) = (Trial::new(&plan, &actual)?, Vec::new());
            for rule in Rule::ALL {
                let run = trial.planned_run(rule, pace).await;
                profits.push(run.settled.then_some(run.profit));
            }
            by_aliens.push((aliens, profits));
        }
        let remarks = launching.actual.notice.iter().cloned().chain(remarks(&plan, market)).collect();
        Ok(Self { launch, remarks, aliens: market.aliens(), by_aliens })
    }
}
