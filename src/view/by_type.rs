//! Charts of how each type fares, for an optimal contract or for the reader's own menu.

use super::look;
use super::names::{TYPE_AXIS, times_at_home};
use crate::chart::thin::{Bins, MOST_POINTS, thinned};
use crate::chart::{Axis, Chart, Form, Guide, Marker, Note, Series, Tint};
use crate::model::{Market, Role, TypeRow};
use crate::number::typeset::{figure, percent};
use crate::number::{counted, grouped, joined};
use crate::study::Solved;

type Points = Vec<(f64, f64)>;

/// A market with what each of its cells chose.
pub struct Outcome<'a> {
    pub market: &'a Market,
    pub rows: &'a [TypeRow],
    /// Sums of money up to this size are rounding errors.
    pub tolerance: f64,
}

impl Outcome<'_> {
    pub fn types(&self) -> usize {
        self.market.qualities().len()
    }

    pub fn bills(&self) -> impl DoubleEndedIterator<Item = &TypeRow> {
        self.rows.iter().filter(|row| row.role == Role::Bill)
    }

    pub fn bill_count(&self) -> u64 {
        self.bills().map(|row| u64::from(row.owners)).sum()
    }

    /// The least and greatest of a value among the Bills, if there are any.
    pub fn range(&self, value: fn(&TypeRow) -> f64) -> Option<(f64, f64)> {
        let values = self.bills().map(|row| self.clean(value(row)));
        values.map(|value| (value, value)).reduce(|all, one| (all.0.min(one.0), all.1.max(one.1)))
    }

    pub fn clean(&self, value: f64) -> f64 {
        if value.abs() <= self.tolerance { 0.0 } else { value }
    }

    /// A value against type: a line for the Linus, and one for the Bills of each class.
    pub fn lines(&self, name: &str, title: &str, axis: &str, value: &dyn Fn(&TypeRow) -> f64) -> Chart {
        let mut chart = Chart::new(name, title, type_axis(self.types()), Axis::from_zero(axis));
        let mut groups = vec![Vec::new(); self.market.homes().len() + 1];
        for row in self.rows {
            let points: &mut Vec<(f64, f64)> = &mut groups[group_of(row)];
            // Linus of different classes fare alike.
            if points.last().is_none_or(|last| last.0 != row.r#type as f64) {
                points.push((row.r#type as f64, value(row)));
            }
        }
        for (group, points) in groups.iter().enumerate() {
            if points.len() > MOST_POINTS {
                chart.note = thinned_note(self.types());
            }
            chart.add(self.series(group, Form::Line, thinned(points)));
        }
        chart
    }

    /// The distribution of owners, coloured by membership.
    pub fn members(&self) -> Chart {
        self.bars(self.market.homes().len() + 1, &group_of, &|group, form, bars| self.series(group, form, bars))
    }

    /// The same in so many groups, each with a series of its own.
    pub fn bars(
        &self,
        groups: usize,
        group_of: &dyn Fn(&TypeRow) -> usize,
        series: &dyn Fn(usize, Form, Points) -> Series,
    ) -> Chart {
        let bins = Bins::new(self.types());
        let mut chart = Chart::new("members", "Who is who", type_axis(self.types()), Axis::from_zero("Owners").whole());
        let mut groups = vec![bins.bars(); groups];
        for row in self.rows {
            groups[group_of(row)][bins.of(row.r#type)].1 += f64::from(row.owners);
        }
        for (group, mut bars) in groups.into_iter().enumerate() {
            bars.retain(|bar| bar.1 > 0.0);
            chart.add(series(group, Form::Bars(bins.width as f64), bars));
        }
        let (bills, owners) = (self.bill_count(), self.market.owners());
        chart.summary = format!(
            "Of {}, {} as Bills ({}) and {} as Linus.",
            counted(owners, "owner", "owners"),
            grouped(bills) + if bills == 1 { " joins" } else { " join" },
            percent(bills as f64 / owners as f64),
            grouped(owners - bills),
        );
        caption_bins(&mut chart, bins);
        chart
    }

    fn series(&self, group: usize, form: Form, points: Vec<(f64, f64)>) -> Series {
        match group.checked_sub(1) {
            None => Series::new("Linus", form, look::LINUS, points).hollow(),
            Some(class) => Series::new(&of_class("Bills", self.market.homes(), class), form, Tint::Nth(class), points),
        }
    }
}

/// The owners of each type as bare bars, with room above to drag them into.
pub fn distribution(counts: &[u32], caption: &str, class: usize) -> Chart {
    let bins = Bins::new(counts.len());
    let mut bars = bins.bars();
    counts.iter().zip(1..).for_each(|(&count, k)| bars[bins.of(k)].1 += f64::from(count));
    let tallest = bars.iter().fold(4.0, |tallest, bar| bar.1.max(tallest));
    let y = Axis::from_zero("").whole().covering(1.3 * tallest);
    let mut chart = Chart::new("distribution", "Owners of each type", Axis::new("").whole(), y);
    chart.summary = caption.into();
    chart.captions = (1..=bars.len()).filter(|_| bins.width == 1).map(|k| (k as f64, format!("Type {k}"))).collect();
    caption_bins(&mut chart, bins);
    chart.add(Series::new("Owners", Form::Bars(bins.width as f64), Tint::Nth(class), bars).marked(Marker::Circle));
    chart
}

/// 0 for a Linus, and a Bill's class otherwise.
fn group_of(row: &TypeRow) -> usize {
    if row.role == Role::Bill { row.class } else { 0 }
}

pub fn type_axis(types: usize) -> Axis {
    Axis::new(TYPE_AXIS).whole().covering(0.5).covering(types as f64 + 0.5)
}

/// A label, with the class's time at home where there are several classes.
pub fn of_class(label: &str, homes: &[f64], class: usize) -> String {
    if homes.len() > 1 { format!("{label}, {} at home", times_at_home(homes)[class]) } else { label.into() }
}

/// "7" or "7–20".
pub fn type_range(first: usize, last: usize) -> String {
    let (first, last) = (grouped(first as u64), grouped(last as u64));
    if first == last { first } else { format!("{first}–{last}") }
}

/// "3" or "3 to 5".
pub fn value_range(low: f64, high: f64) -> String {
    let (low, high) = (figure(low), figure(high));
    if low == high { low } else { format!("{low} to {high}") }
}

fn thinned_note(types: usize) -> Note {
    Note::thinned(&format!(": each line shows at most {MOST_POINTS} of the {} types.", grouped(types as u64)))
}

/// Says which types each bar holds, where that is more than one.
fn caption_bins(chart: &mut Chart, bins: Bins) {
    if bins.width > 1 {
        chart.note = Note::binned(format!("Binned: each bar adds up {} types.", grouped(bins.width as u64)));
        for (bin, (middle, _)) in bins.bars().into_iter().enumerate() {
            let (first, last) = bins.range(bin);
            chart.captions.push((middle, format!("Types {}", type_range(first, last))));
        }
    }
}

/// Shades the Linus region and marks each class's critical type.
pub fn critical_guides(solved: &Solved) -> Vec<Guide> {
    let critical = &solved.solution.critical;
    let types = solved.market.qualities().len();
    let edge = |critical: Option<&usize>| critical.map_or(0.5, |&critical| critical as f64 - 0.5);
    // A class with no owners has no Linus to shade.
    let has_owners = |&class: &usize| solved.market.cells().any(|cell| cell.class == class);
    let cuts: Vec<usize> = (0..critical.len()).filter(has_owners).map(|class| critical[class]).collect();
    let mut guides = vec![Guide::Band(0.5, edge(cuts.iter().min()), look::LINUS, "Linus".into())];
    if cuts.iter().all(|&other| other == cuts[0]) {
        // The critical type itself may have no owners.
        let lowest = (0..critical.len()).filter_map(|class| Some(solved.bill_types(class)?.0)).min();
        let mark =
            |lowest| Guide::Upright(edge(Some(&lowest)), format!("Lowest Bill: type {}", grouped(lowest as u64)));
        guides.extend(lowest.map(mark));
        return guides;
    }
    // A second coat of shading: the darker part is where every class is Linus.
    guides.push(Guide::Band(0.5, edge(cuts.iter().max()), look::LINUS, String::new()));
    let mut classes = 1..;
    let first = guides.len();
    for alike in critical.chunk_by(|one, next| one == next) {
        let names = joined(classes.by_ref().take(alike.len()).map(|class| format!("m{}", subscript(class))), " = ");
        if alike[0] <= types {
            // Labels are placed from the left, where the later classes are.
            guides.insert(first, Guide::Upright(edge(alike.first()), format!("{names} = {}", alike[0])));
        }
    }
    guides
}

pub fn subscript(number: usize) -> String {
    let lowered = |digit| char::from_u32('₀' as u32 + u32::from(digit - b'0'));
    number.to_string().bytes().filter_map(lowered).collect()
}
