//! The paper's simulations, recomputed, and what they say of its observations.

mod claims;
mod observations;

pub use claims::{Claim, Verdict};
pub use observations::{Observation, observations};

use super::Solved;
use super::sweep::{SweepPoint, sweep};
use crate::Error;
use crate::model::TypeRow;
use crate::scenario::Scenario;

/// a = N_A/N from 0 to 100, with 200 owners.
pub const WIDE_ALIENS: &str = "aliens:0:20000:201";
/// a from 0 to 9.
pub const NARROW_ALIENS: &str = "aliens:0:1800:37";
/// η_1, with η_2 = 0.8.
pub const FIRST_HOME: &str = "home.1:0.5:0.79:30";

/// To be said wherever Cases I to III are shown.
pub const CASES_CAVEAT: &str = "The paper gives the owners of Cases I to III only in a figure. These distributions are this \
    project's own, chosen to agree with Observations 1 to 6; under other plausible shapes, Observation 1 fails for the top \
    types and Observation 4 when there are many Aliens.";

/// Where the paper needs care, in brief: the place, and what holds there.
pub const CORRECTIONS: &[(&str, &str)] = &[
    (
        "Profit",
        "The sum of fees is not Σ f_k, which leaves out a roaming term. So the paper's objective (published) differs from the money that the operator keeps (cash).",
    ),
    ("Lemma 9", "Its third line needs g_k where it has g_(k−1), as the paper's own f has it."),
    (
        "Problem 6",
        "Its optimum usually tempts some Linus to become a Bill. Here a candidate counts only if it passes the audit.",
    ),
    ("Problem 4", "Lemma 9's fees are not always its optimum; free prices and fees (method=full) can earn more."),
    ("Search", "There are C(K + L, L) choices of critical types; (K + 1)(K + 2)/2 is the case L = 2."),
    ("Lemmas 2 and 6", "Prices rise only weakly: pooled types share one. Lemma 6's third relation needs a large N."),
    (
        "Lemmas 3 and 7",
        "They hold for positive prices. On an item of price 0, low types can be Bills while higher ones stay Linus, and such a contract can beat the best one with critical types.",
    ),
    (
        "Dual Algorithm",
        "Its upper bound is −d(λ), and an iterate in order is optimal only with complementary slackness. It needs a cap on iterations.",
    ),
    (
        "Dynamic Algorithm",
        "It ends within K − m steps only if a pooled run then counts as one element, and it can stop short of the optimum.",
    ),
    (
        "Observation 4",
        "Case III tends to have the highest critical type, which is not the same as the most Linus owners.",
    ),
    (
        "Equilibrium",
        "It is not unique: under the optimal menu of Cases I to III, everyone staying Linus is an equilibrium too.",
    ),
];

/// The data of every simulation figure.
#[derive(Clone, Debug, PartialEq)]
pub struct PaperData {
    /// Cases I, II and III.
    pub cases: Vec<Case>,
    /// The uniform market of the main text, then the appendix's Cases I, II and III.
    pub mobility: Vec<MobilityCase>,
}

/// One class, 200 owners.
#[derive(Clone, Debug, PartialEq)]
pub struct Case {
    pub preset: &'static str,
    pub label: &'static str,
    /// The solution with 10 Aliens.
    pub rows: Vec<TypeRow>,
    /// Over [`WIDE_ALIENS`]. A point's `value` is a, not N_A.
    pub wide: Vec<SweepPoint>,
    /// Over [`NARROW_ALIENS`], likewise.
    pub narrow: Vec<SweepPoint>,
}

/// Two classes, 4,000 owners.
#[derive(Clone, Debug, PartialEq)]
pub struct MobilityCase {
    pub preset: &'static str,
    pub label: &'static str,
    /// The solution at η_1 = 0.7, for the distribution of owners.
    pub rows: Vec<TypeRow>,
    /// Over [`FIRST_HOME`].
    pub points: Vec<SweepPoint>,
}

impl PaperData {
    /// Runs every simulation.
    pub fn compute() -> Result<Self, Error> {
        let mut data = Self { cases: Vec::new(), mobility: Vec::new() };
        for (preset, label) in [("case1", "Case I"), ("case2", "Case II"), ("case3", "Case III")] {
            let per_owner = |point: SweepPoint| SweepPoint { value: point.value / point.owners as f64, ..point };
            let by_ratio = |spec| Ok::<_, Error>(swept(spec, preset)?.into_iter().map(per_owner).collect());
            data.cases.push(Case {
                preset,
                label,
                rows: rows(preset)?,
                wide: by_ratio(WIDE_ALIENS)?,
                narrow: by_ratio(NARROW_ALIENS)?,
            });
        }
        for (preset, label) in
            [("mobility", "Uniform"), ("mobility1", "Case I"), ("mobility2", "Case II"), ("mobility3", "Case III")]
        {
            data.mobility.push(MobilityCase { preset, label, rows: rows(preset)?, points: swept(FIRST_HOME, preset)? });
        }
        Ok(data)
    }
}

fn scenario(preset: &str) -> Result<Scenario, Error> {
    Scenario::parse(&format!("preset={preset}"))
}

fn rows(preset: &str) -> Result<Vec<TypeRow>, Error> {
    Ok(Solved::of(&scenario(preset)?)?.rows().collect())
}

fn swept(spec: &str, preset: &str) -> Result<Vec<SweepPoint>, Error> {
    sweep(&spec.parse()?, &scenario(preset)?)
}
