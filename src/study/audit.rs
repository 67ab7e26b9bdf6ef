//! The audit of a contract that someone else wrote.

use serde::Serialize;

use super::routine::Routine;
use crate::Error;
use crate::model::{
    self, Audit, Cell, Choice, Contract, ContractRow, DraftMarket, Item, Ledger, Market, Profit, Role, Traffic,
    TypeRow, range,
};
use crate::number::{exact, grouped, rounded};
use crate::pace::{Pace, at_once};

/// A stated quality or time at home agrees with the market's within this share, as five digits do.
const AGREEMENT: f64 = 1e-4;
/// A gain within this many of the audit's tolerances is what five digits in a price or fee can cause.
const ROUNDED: f64 = 1e8;

/// What the owners of one type in one class take.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Assignment {
    /// k, from 1.
    pub r#type: usize,
    /// l, from 1, by rising time at home.
    pub class: usize,
    /// Their item; `None` is Linus.
    pub item: Option<Item>,
}

impl Assignment {
    /// Puts a type in a class, both from 1, on an item, or with `None` leaves them Linus.
    pub fn new(r#type: usize, class: usize, item: Option<Item>) -> Self {
        Self { r#type, class, item }
    }
}

impl From<TypeRow> for Assignment {
    fn from(row: TypeRow) -> Self {
        Self::new(row.r#type, row.class, (row.role == Role::Bill).then_some(Item { price: row.price, fee: row.fee }))
    }
}

/// The answer of [`audit`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Audited {
    /// Whether anyone would switch.
    pub audit: Audit,
    /// Both profits, if no one does.
    pub profit: Profit,
    /// Where the money goes.
    pub ledger: Ledger,
    /// What was passed over in the contract, and what may explain the verdict.
    pub notices: Vec<String>,
    /// How each cell fares.
    pub types: Vec<TypeRow>,
}

/// Judges any contract: whether an owner would gain by another item or by changing membership.
///
/// Cells that are left out are Linus, and the menu is the items that some owner holds. It is an
/// error to name a cell that the market lacks, to give one two choices, or to exceed the price cap.
///
/// ```
/// use wifi_contracts::{Assignment, Item, Market, Settings, audit, solve};
///
/// let market = Market::builder([1.0, 4.0]).class(0.5, [3, 2]).aliens(1).price_cap(5.0).build()?;
/// let solution = solve(&market, &Settings::default())?;
/// assert!(audit(&market, solution.types(&market))?.audit.passed);
///
/// // On so high a fee, the better type would rather be a Linus.
/// let greedy = audit(&market, [Assignment::new(2, 1, Some(Item { price: 5.0, fee: 3.0 }))])?;
/// assert_eq!(greedy.audit.deviation.map(|owners| (owners.r#type, owners.to)), Some((2, None)));
/// # Ok::<(), wifi_contracts::Error>(())
/// ```
pub fn audit(market: &Market, contract: impl IntoIterator<Item = impl Into<Assignment>>) -> Result<Audited, Error> {
    let rows = contract.into_iter().map(Into::into).zip(1..).map(|(Assignment { r#type, class, item }, line)| {
        ContractRow { line, r#type, class: Some(class), item, quality: None, home: None, owners: None }
    });
    at_once(audit_rows(market, rows.collect(), Numbering::Rows, &Pace::default()))
}

/// [`audit_rows`] in slices. The routine fails where the market is at fault, and its result where the rows are.
pub fn auditing(draft: DraftMarket, rows: Vec<ContractRow>, numbering: Numbering) -> Routine<Result<Audited, Error>> {
    Routine::new(move |pace| async move {
        let pairs = rows.len() as f64 * draft.market.counts().len() as f64;
        pace.expect(1.0, draft.work + pairs * draft.market.demand().work() as f64);
        let market = draft.checked(&pace).await?;
        Ok(audit_rows(&market, rows, numbering, &pace).await)
    })
}

/// What a [`ContractRow`]'s `line` counts.
#[derive(Clone, Copy)]
pub enum Numbering {
    /// The lines of a file.
    Lines,
    /// The entries of a list.
    Rows,
}

/// [`audit`], for rows that may leave out the class and may say what they take the market to be.
async fn audit_rows(
    market: &Market,
    rows: Vec<ContractRow>,
    numbering: Numbering,
    pace: &Pace,
) -> Result<Audited, Error> {
    let mut contract = Contract::all_linus(market, Vec::new());
    let mut given_at = vec![None; contract.choices.len()];
    let mut remarks: [Remark; 4] = Default::default();
    for row in rows {
        let place = Place { numbering, line: row.line };
        let cell = place.cell(market, &row)?;
        place.check_item(market, row.item)?;
        let [empty, quality, home, owners] = &mut remarks;
        quality.compare(place, "quality", row.quality, cell.quality, AGREEMENT);
        home.compare(place, "home", row.home, market.homes()[cell.class], AGREEMENT);
        owners.compare(place, "owners", row.owners.map(f64::from), cell.owners.into(), 0.0);
        match (given_at[cell.slot], row.item) {
            (Some((_, first)), item) if first == item => continue,
            (Some((line, _)), _) => {
                let (cell, first) = (name(&cell), Place { line, ..place }.name());
                return Err(place.refuse("itself", format!("{cell} is given twice, and {first} has another choice")));
            }
            (None, None) => {}
            (None, Some(_)) if cell.owners == 0 => {
                empty.add(place, &|| format!("{} has no owners, so its item was ignored", name(&cell)));
            }
            (None, Some(item)) => {
                if contract.menu.last() != Some(&item) {
                    contract.menu.push(item);
                }
                contract.choices[cell.slot] = Choice::item(contract.menu.len() - 1);
            }
        }
        given_at[cell.slot] = Some((row.line, row.item));
    }
    for item in contract.menu.iter().filter(|_| !market.demand().is_proved()) {
        market.check_price(item.price)?;
        pace.spend(market.counts().len() * market.demand().work()).await;
    }
    Ok(Audited::of(market, &contract, remarks.into_iter().filter_map(Remark::finish).collect(), pace).await)
}

impl Audited {
    async fn of(market: &Market, contract: &Contract, mut notices: Vec<String>, pace: &Pace) -> Self {
        let traffic = Traffic::of(market, contract);
        let (audit, ledger) =
            (model::paced_audit(market, contract, &traffic, pace).await, Ledger::of(market, &traffic));
        if !audit.passed && audit.worst <= ROUNDED * audit.tolerance {
            let gain = rounded(audit.worst, 3);
            notices.push(format!("a gain of {gain} may come from rounded prices or fees; the audit needs every digit"));
        }
        Self { audit, profit: ledger.profit(), ledger, notices, types: contract.rows(market).collect() }
    }
}

fn name(cell: &Cell) -> String {
    format!("type {} in class {}", cell.rank + 1, cell.class + 1)
}

/// Where a row stands in what was given.
#[derive(Clone, Copy)]
struct Place {
    numbering: Numbering,
    line: usize,
}

impl Place {
    fn name(self) -> String {
        format!("{} {}", if matches!(self.numbering, Numbering::Lines) { "line" } else { "row" }, self.line)
    }

    /// `other` is what the row does not fit.
    fn refuse(self, other: &'static str, cause: String) -> Error {
        match self.numbering {
            Numbering::Lines => Error::file(self.line, None, cause),
            Numbering::Rows => Error::Conflict { key: "contract", other, cause: format!("{}: {cause}", self.name()) },
        }
    }

    fn cell(self, market: &Market, row: &ContractRow) -> Result<Cell, Error> {
        let (types, classes) = (market.qualities().len(), market.homes().len());
        let class = row.class.or((classes == 1).then_some(1)).ok_or_else(|| {
            self.refuse("home", format!("no class is given, and the market has {classes}: add a class column"))
        })?;
        for (what, key, given, most) in [("type", "types", row.r#type, types), ("class", "home", class, classes)] {
            if !(1..=most).contains(&given) {
                let most = grouped(most as u64);
                return Err(self.refuse(key, format!("there is no {what} {given}: this market's run from 1 to {most}")));
            }
        }
        Ok(market.cell(row.r#type - 1, class - 1))
    }

    fn check_item(self, market: &Market, item: Option<Item>) -> Result<(), Error> {
        let Some(Item { price, fee }) = item else { return Ok(()) };
        if !(0.0..=market.price_cap()).contains(&price) {
            let [price, cap] = [price, market.price_cap()].map(exact);
            return Err(self.refuse("pmax", format!("the price is {price}, and prices run from 0 to pmax={cap}")));
        }
        if !range::FEE.contains(fee) {
            let cause = format!("the fee is {}, and must be {}", exact(fee), range::FEE.describe());
            return Err(self.refuse("the model", cause));
        }
        Ok(())
    }
}

/// One kind of notice: its first instance, and a count, as a million rows may share it.
#[derive(Default)]
struct Remark {
    first: String,
    rows: u64,
}

impl Remark {
    fn add(&mut self, place: Place, text: &dyn Fn() -> String) {
        if self.rows == 0 {
            self.first = format!("{}: {}", place.name(), text());
        }
        self.rows += 1;
    }

    fn compare(&mut self, place: Place, column: &str, stated: Option<f64>, actual: f64, share: f64) {
        if let Some(stated) = stated.filter(|stated| (stated - actual).abs() > share * actual) {
            self.add(place, &|| {
                let [stated, actual] = [stated, actual].map(exact);
                format!("{column} is {stated} in the contract but {actual} in the scenario, which the audit follows")
            });
        }
    }

    fn finish(self) -> Option<String> {
        match self.rows {
            0 => None,
            1 => Some(self.first),
            rows => Some(format!("{} ({} rows in all)", self.first, grouped(rows))),
        }
    }
}
