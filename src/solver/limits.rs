//! How large a problem each method takes on. These are checked before anything is allocated.

use super::settings::{Method, Settings};
use crate::model::Demand;
use crate::model::range::{MAX_CLASSES, MAX_FORMULA_TYPES, MAX_TYPES};
use crate::{Error, number};

/// The most combinations of critical types, with several classes.
pub const MAX_COMBINATIONS: f64 = 500_000.0;
/// Without a closed form, every combination of several classes is priced cell by cell; this caps their product.
const GRID_WORK: f64 = 1_100_000.0;
/// The same for the paper's algorithms, which may iterate thousands of times on each.
const PAPER_WORK: f64 = 260_000.0;
/// The most types for those algorithms, even at fixed critical types.
const PAPER_TYPES: usize = 1_000;
/// The most combinations times cells for free fees, with several classes.
const FULL_WORK: f64 = 8_200_000.0;
/// The most cells for free fees, with several classes.
const FULL_CELLS: usize = 400;

/// C(K + L, L): the ways to choose m_1 ≥ … ≥ m_L.
pub fn combinations(types: usize, classes: usize) -> f64 {
    (1..=classes).fold(1.0, |ways, class| ways * (types + class) as f64 / class as f64)
}

/// The most types that these settings allow in so many classes.
#[cfg(test)]
pub fn max_types(classes: usize, demand: &Demand, settings: &Settings) -> usize {
    most_types(&|types| search_obstacle(types, classes, demand, settings))
}

/// Refuses a problem that is too large, naming what would fit.
pub fn check(types: usize, classes: usize, demand: &Demand, settings: &Settings) -> Result<(), Error> {
    refuse_beyond(types, classes, &|types| search_obstacle(types, classes, demand, settings))
}

/// The same for a market in which nothing is to be searched for: that is, for a single candidate.
pub fn check_size(types: usize, classes: usize, demand: &Demand) -> Result<(), Error> {
    refuse_beyond(types, classes, &|types| obstacle(types, classes, 1.0, demand, &Settings::default()))
}

/// What rules out so many types, if anything does.
type Obstacle<'a> = &'a dyn Fn(usize) -> Option<&'static str>;

fn refuse_beyond(types: usize, classes: usize, obstacle: Obstacle) -> Result<(), Error> {
    if classes > MAX_CLASSES {
        return Err(Error::Limit {
            key: "home",
            cause: format!("it has {classes} classes, and a market has at most {MAX_CLASSES}"),
        });
    }
    obstacle(types).map_or(Ok(()), |name| {
        // Where two limits are passed, the lower is the one to name.
        let most = most_types(obstacle);
        let name = obstacle(most + 1).unwrap_or(name);
        let cause = format!(
            "{name} allows at most {} types in {classes} {}, and this has {}",
            number::grouped(most as u64),
            if classes == 1 { "class" } else { "classes (home)" },
            number::grouped(types as u64),
        );
        Err(Error::Limit { key: "types", cause })
    })
}

fn most_types(obstacle: Obstacle) -> usize {
    let (mut fits, mut too_many) = (0, MAX_TYPES + 1);
    while too_many - fits > 1 {
        let middle = (fits + too_many) / 2;
        *(if obstacle(middle).is_none() { &mut fits } else { &mut too_many }) = middle;
    }
    fits
}

fn search_obstacle(types: usize, classes: usize, demand: &Demand, settings: &Settings) -> Option<&'static str> {
    let searched = if settings.critical.is_some() { 1.0 } else { combinations(types, classes) };
    obstacle(types, classes, searched, demand, settings)
}

fn obstacle(types: usize, classes: usize, searched: f64, demand: &Demand, settings: &Settings) -> Option<&'static str> {
    let cells = types.saturating_mul(classes);
    let work = searched * cells as f64;
    let too_many_for_grid = (classes > 1 && work > GRID_WORK) || types > MAX_FORMULA_TYPES;
    match settings.method {
        Method::Paper if work > PAPER_WORK || types > PAPER_TYPES => Some("method=paper"),
        Method::Full if classes > 1 && (work > FULL_WORK || cells > FULL_CELLS) => Some("method=full"),
        _ if too_many_for_grid && *demand != Demand::Hyperbolic => Some("a demand other than hyperbolic"),
        _ if too_many_for_grid && !settings.objective.has_closed_form(demand) => Some("objective=cash"),
        _ if classes > 1 && searched > MAX_COMBINATIONS => Some("the search over critical types"),
        _ if cells > MAX_TYPES => Some("the limit on cells"),
        _ => None,
    }
}
