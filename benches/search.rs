//! The search over several classes against plain enumeration, and how far the paper's algorithms
//! fall short of pooling.

use std::time::Instant;

use wifi_contracts::internals::solve_plainly;
use wifi_contracts::{Error, Scenario, solve};

const SIZES: [(&str, &str); 3] = [
    ("20 types in six classes", "types=20&home=0.55,0.6,0.65,0.7,0.75,0.8"),
    ("50 types in four", "types=50&home=0.65,0.7,0.75,0.8"),
    ("500 types in two", "types=500&home=0.7,0.8"),
];
const MARKETS: [(&str, &str); 2] = [("`mobility`", "preset=mobility"), ("the defaults", "v=1")];

/// The result, and the median of five times in seconds.
fn timed<T>(work: impl Fn() -> T) -> (T, f64) {
    let mut times = [0.0; 5].map(|_| {
        let start = Instant::now();
        std::hint::black_box(work());
        start.elapsed().as_secs_f64()
    });
    times.sort_by(f64::total_cmp);
    (work(), times[2])
}

fn against_plain_enumeration() -> Result<(), Error> {
    for (size, size_keys) in SIZES {
        for (market, market_keys) in MARKETS {
            let problem = Scenario::parse(&format!("{market_keys}&{size_keys}"))?.problem()?;
            let (fast, ours) = timed(|| solve(&problem.market, &problem.settings));
            let (plain, theirs) = timed(|| solve_plainly(&problem.market, &problem.settings));
            assert_eq!(fast?, plain?, "the answers differ");
            let (ratio, ours, theirs) = (theirs / ours, 1e3 * ours, 1e3 * theirs);
            let verdict = if ratio >= 10.0 { "met" } else { "MISSED" };
            println!(
                "| {size}, from {market} | {ratio:.0} times faster ({ours:.1} ms to {theirs:.0} ms) | 10 | {verdict} |"
            );
        }
    }
    Ok(())
}

/// Over every market of five types with 1, 5 or 30 owners of each, and otherwise as `humps`.
fn shortfall_of_the_papers_algorithms() -> Result<(), Error> {
    let mut shortfalls = Vec::new();
    for digits in 0..3_usize.pow(5) {
        let counts =
            (0..5).map(|place| ["1", "5", "30"][digits / 3_usize.pow(place) % 3]).collect::<Vec<_>>().join(",");
        let value = |method| {
            let problem = Scenario::parse(&format!("preset=humps&counts={counts}&method={method}"))?.problem()?;
            solve(&problem.market, &problem.settings).map(|solution| solution.profit.published)
        };
        shortfalls.push(100.0 * (1.0 - value("paper")? / value("pooling")?));
    }
    let short = shortfalls.iter().filter(|&&percent| percent > 1e-7).count();
    let worst = shortfalls.iter().copied().fold(0.0, f64::max);
    println!(
        "\nmethod=paper falls short of pooling in {short} of {} markets, by at most {worst:.2}%.",
        shortfalls.len()
    );
    Ok(())
}

fn main() -> Result<(), Error> {
    against_plain_enumeration()?;
    shortfall_of_the_papers_algorithms()
}
