//! The progress bar follows the work. That is counted in slices, which are the same on every machine.

use crate::Scenario;
use crate::study::Solving;

#[test]
fn the_bar_is_never_far_from_the_share_of_the_slices_that_are_done() {
    let formula = ["T/(1%2Bp/q)^0.7"; 10].join("%2B");
    for query in [
        &format!("types=400&owners=4000&quality=1..20&demand={formula}"),
        "types=2000&owners=20000&aliens=2000&quality=1..20&objective=cash&p0=1",
        "types=400&owners=1600&aliens=80&home=0.34,0.96&pmax=100&peak=0.9",
        "preset=mobility&types=300&quality=1..20&method=best",
        "preset=mobility&types=40&objective=cash&p0=1",
    ] {
        let (mut solving, mut shown) = (Solving::new(&Scenario::parse(query).unwrap()).unwrap(), Vec::new());
        while solving.step().unwrap().is_none() {
            shown.push(solving.progress());
        }
        let slices = shown.len() as f64;
        let errors = shown.iter().zip(1..).map(|(shown, done)| (shown - f64::from(done) / slices).abs());
        let worst = errors.fold(0.0, f64::max);
        assert!(slices > 10.0 && shown[0] > 0.0 && shown.is_sorted() && worst < 0.35, "{query}: {worst} in {slices}");
    }
}
