//! The textbook's diagram: items as points, with price across and fee up, and curves through them.

use super::look;
use crate::chart::thin::{MOST_POINTS, thinned};
use crate::chart::{Axis, Chart, Form, Note, Series, Tint};
use crate::model::Item;
use crate::study::explain::Owner;

/// A curve is drawn in so many pieces.
const PIECES: u32 = 24;

/// `fees` stay in view. Items are numbered, unless they are more than `most_numbered`.
pub fn plane(name: &str, title: &str, cap: f64, fees: [f64; 2], items: &[Item], most_numbered: usize) -> Chart {
    let x = Axis::from_zero("Price that he may charge").covering(cap);
    let mut chart = Chart::new(name, title, x, Axis::new("Fee that he pays").covering(fees[0]).covering(fees[1]));
    let form = if items.len() <= most_numbered { Form::Handles } else { Form::Dots };
    chart.add(Series::new("Items", form, look::BILL, points(items)));
    if items.len() > MOST_POINTS {
        chart.note = Note::thinned(&format!(": each menu shows at most {MOST_POINTS} items."));
    }
    chart
}

pub fn points(items: &[Item]) -> Vec<(f64, f64)> {
    thinned(&items.iter().map(|item| (item.price, item.fee)).collect::<Vec<_>>())
}

/// From 0 to the cap, and closer near 0, where payments bend most.
pub fn prices(cap: f64) -> Vec<f64> {
    (0..=PIECES).map(|piece| cap * (f64::from(piece) / f64::from(PIECES)).powi(2)).collect()
}

/// The items that would all leave him this payoff.
pub fn indifference(label: &str, tint: Tint, owner: &Owner, payoff: f64, cap: f64) -> Series {
    let points = prices(cap).into_iter().map(|price| (price, owner.fee_leaving(price, payoff)));
    Series::new(label, Form::Curve, tint, points.collect())
}
