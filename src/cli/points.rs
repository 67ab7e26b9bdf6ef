//! Many answers as one table, for `sweep` and `batch`.

use crate::study::sweep::SweepPoint;

/// The columns of an answer, with one for each class's critical type.
pub(super) struct Columns {
    classes: usize,
}

impl Columns {
    /// An answer with fewer classes than another, as where two times at home meet, leaves a column empty.
    pub fn of<'a>(points: impl IntoIterator<Item = &'a SweepPoint>) -> Self {
        Self { classes: points.into_iter().map(|point| point.critical.len()).max().unwrap_or(1) }
    }

    pub fn header(&self) -> Vec<String> {
        let critical = |class| if self.classes == 1 { "critical".to_owned() } else { format!("critical.{class}") };
        let mut header = vec!["status".to_owned(), "audit".to_owned()];
        header.extend((1..=self.classes).map(critical));
        header
            .extend(["bills", "published", "cash", "published_per_user", "cash_per_user", "bound"].map(str::to_owned));
        header
    }

    pub fn cells(&self, point: &SweepPoint, amount: fn(f64) -> String) -> Vec<String> {
        let verdict = if point.audit.passed { "passed" } else { "failed" };
        let mut cells = vec![point.status.name().to_owned(), verdict.to_owned()];
        cells.extend((0..self.classes).map(|class| point.critical.get(class).map_or(String::new(), usize::to_string)));
        cells.push(point.bills.to_string());
        let (total, each) = (point.profit, point.profit_per_user);
        cells.extend([total.published, total.cash, each.published, each.cash, point.bound].map(amount));
        cells
    }
}
