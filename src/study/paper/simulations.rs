//! The paper's simulations, recomputed in slices.

use crate::Error;
use crate::model::TypeRow;
use crate::scenario::Scenario;
use crate::solver::Method;
use crate::study::sweep::{Sweep, SweepPoint};
use crate::study::{Solved, Step};

/// a = N_A/N from 0 to 100, with 200 owners.
pub const WIDE_ALIENS: &str = "aliens:0:20000:201";
/// a from 0 to 9.
pub const NARROW_ALIENS: &str = "aliens:0:1800:37";
/// η_1, with η_2 = 0.8.
pub const FIRST_HOME: &str = "home.1:0.5:0.79:30";

/// The data of every simulation figure.
#[derive(Clone, Debug, PartialEq)]
pub struct PaperData {
    /// Cases I, II and III.
    pub cases: [Case; 3],
    /// The two classes of the main text.
    pub uniform: MobilityCase,
    /// The appendix's Cases I, II and III.
    pub appendix: [MobilityCase; 3],
    /// The method behind the points of two classes: pooling or the full one.
    pub method: Method,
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
    /// The same by the other method.
    other_points: Vec<SweepPoint>,
}

/// [`PaperData`] as it fills in.
pub struct Simulating {
    data: PaperData,
    runs_done: usize,
    sweep: Option<Sweep>,
}

/// One simulation, with the place for its results.
enum Run<'a> {
    Solution(&'a mut Vec<TypeRow>),
    Sweep(&'static str, Method, &'a mut Vec<SweepPoint>),
    /// A sweep of Aliens, whose values are divided by the owners.
    SweepPerOwner(&'static str, &'a mut Vec<SweepPoint>),
}

impl Default for Simulating {
    fn default() -> Self {
        let case = |(preset, label)| Case { preset, label, rows: Vec::new(), wide: Vec::new(), narrow: Vec::new() };
        let mobility = |(preset, label)| MobilityCase {
            preset,
            label,
            rows: Vec::new(),
            points: Vec::new(),
            other_points: Vec::new(),
        };
        let data = PaperData {
            cases: [("case1", "Case I"), ("case2", "Case II"), ("case3", "Case III")].map(case),
            uniform: mobility(("mobility", "Uniform")),
            appendix: [("mobility1", "Case I"), ("mobility2", "Case II"), ("mobility3", "Case III")].map(mobility),
            method: Method::Pooling,
        };
        Self { data, runs_done: 0, sweep: None }
    }
}

impl Simulating {
    /// Does one slice. Once all is done, every call gives the data.
    pub fn step(&mut self) -> Result<Step<PaperData>, Error> {
        let runs = self.data.runs();
        let count = runs.len() as f64;
        let Some((preset, run)) = runs.into_iter().nth(self.runs_done) else {
            return Ok(Step::Done(self.data.clone()));
        };
        let scenario = || Scenario::parse(&format!("preset={preset}"));
        let (spec, method, points, per_owner) = match run {
            Run::Solution(rows) => {
                // Twenty types take less than a slice.
                *rows = Solved::of(&scenario()?)?.rows().collect();
                self.runs_done += 1;
                return Ok(Step::Working(self.runs_done as f64 / count));
            }
            Run::Sweep(spec, method, points) => (spec, method, points, false),
            Run::SweepPerOwner(spec, points) => (spec, Method::Pooling, points, true),
        };
        let mut sweep =
            self.sweep.take().map_or_else(|| Sweep::new(&spec.parse()?, &scenario()?.with_method(method)), Ok)?;
        if let Some(point) = sweep.step()? {
            let value = if per_owner { point.value / point.owners as f64 } else { point.value };
            points.push(SweepPoint { value, ..point });
        }
        let progress = (self.runs_done as f64 + sweep.progress()) / count;
        if sweep.is_finished() {
            self.runs_done += 1;
        } else {
            self.sweep = Some(sweep);
        }
        Ok(Step::Working(progress))
    }
}

impl PaperData {
    /// With two classes solved by the full method if that is asked for, and otherwise by pooling.
    pub fn under(self, method: Method) -> Self {
        if (method == Method::Full) == (self.method == Method::Full) { self } else { self.by_other_method() }
    }

    pub fn by_other_method(mut self) -> Self {
        for case in [&mut self.uniform].into_iter().chain(&mut self.appendix) {
            std::mem::swap(&mut case.points, &mut case.other_points);
        }
        Self { method: if self.method == Method::Full { Method::Pooling } else { Method::Full }, ..self }
    }

    /// Every run, with its preset.
    fn runs(&mut self) -> Vec<(&'static str, Run<'_>)> {
        let mut runs = Vec::new();
        for Case { preset, rows, wide, narrow, .. } in &mut self.cases {
            let own =
                [Run::Solution(rows), Run::SweepPerOwner(WIDE_ALIENS, wide), Run::SweepPerOwner(NARROW_ALIENS, narrow)];
            runs.extend(own.map(|run| (*preset, run)));
        }
        for MobilityCase { preset, rows, points, other_points, .. } in
            [&mut self.uniform].into_iter().chain(&mut self.appendix)
        {
            let own = [
                Run::Solution(rows),
                Run::Sweep(FIRST_HOME, Method::Pooling, points),
                Run::Sweep(FIRST_HOME, Method::Full, other_points),
            ];
            runs.extend(own.map(|run| (*preset, run)));
        }
        runs
    }
}
