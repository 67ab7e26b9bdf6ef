//! The answer in a sentence, its headline figures, and anything that the reader should know.

use std::rc::Rc;

use super::keeping;
use super::showing::Showing;
use super::widgets::{Alert, Offer, Progress};
use crate::app::job::Lane;
use crate::scenario::Key;
use crate::solver::Method;
use crate::view::Headline;

#[derive(Clone, PartialEq)]
pub struct Answer {
    pub detail: Detail,
    pub standing: Standing,
    pub progress: Option<Progress>,
    pub alerts: Vec<Alert>,
    pub notices: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Detail {
    /// Only what is wrong with the link.
    None,
    /// The sentence and the audit's verdict, with no figures.
    Brief,
    Full,
}

#[derive(Clone, PartialEq)]
pub enum Standing {
    /// There has been no answer yet; this says why. It is empty where no answer belongs.
    Waiting(&'static str),
    Shown {
        headline: Rc<Headline>,
        /// How far the answer can be trusted.
        status: String,
        /// A method that may do better.
        offer: Option<Box<Offer>>,
        /// A market in which Bills bring cash, where here they cost it.
        elsewhere: Option<Box<Offer>>,
        stale: bool,
    },
}

impl Answer {
    pub(super) fn of(showing: Showing, detail: Detail) -> Self {
        let Showing { state, scenario, lesson, .. } = showing;
        let (opinion, is_preview) = (state.results.second_opinion(), state.results.is_preview());
        let standing = match &state.results.answer {
            _ if detail == Detail::None => Standing::Waiting(""),
            None if state.results.lane(Lane::Solve).refusal.is_some() => {
                Standing::Waiting("There is no answer for these settings.")
            }
            None => Standing::Waiting("Solving…"),
            Some(answer) => Standing::Shown {
                headline: answer.headline.clone(),
                status: match opinion {
                    _ if is_preview => "A first answer, by pooling.".into(),
                    Some(opinion) => opinion.standing.clone(),
                    None => answer.headline.tiles.audit.detail.clone(),
                },
                offer: (opinion.map_or(answer.headline.best_may_help, |opinion| opinion.is_better)
                    && !is_preview
                    && detail == Detail::Full
                    && lesson.allows(Key::Method))
                .then(|| showing.setting("Try the best method", Key::Method, Method::Best.name()).into()),
                elsewhere: (answer
                    .headline
                    .bills_cost_cash
                    .then(|| showing.opening("See a market where Bills help", "cash")))
                .flatten()
                .map(Box::new),
                stale: state.is_stale(),
            },
        };
        let notes = showing
            .headline()
            .filter(|_| detail != Detail::None && !state.is_stale())
            .into_iter()
            .flat_map(|headline| headline.notes.iter().cloned());
        let stands_in = (scenario.is_beyond_full() && detail != Detail::None && !state.is_stale())
            .then(|| "This market is too large for the full method, so the best method stands in.".to_owned());
        Self {
            detail,
            standing,
            progress: showing
                .progress(Lane::Solve, if is_preview { "Looking for a better contract" } else { "Solving" }),
            alerts: showing.other_alerts(detail != Detail::None),
            notices: scenario
                .notice_sentences()
                .chain(keeping::warning(state).map(String::from))
                .chain(stands_in)
                .chain(notes)
                .collect(),
        }
    }
}
