//! The answer in a sentence, its headline figures, and anything that the reader should know.

use std::rc::Rc;

use super::showing::Showing;
use super::widgets::{Alert, Offer, Progress};
use crate::app::job::Lane;
use crate::scenario::Key;
use crate::solver::Method;
use crate::view::Headline;

#[derive(Clone, PartialEq)]
pub struct Answer {
    /// The sentence and the audit's verdict, with no figures.
    pub brief: bool,
    pub standing: Standing,
    pub progress: Option<Progress>,
    pub alerts: Vec<Alert>,
    pub notices: Vec<String>,
}

#[derive(Clone, PartialEq)]
pub enum Standing {
    /// There has been no answer yet; this says why.
    Waiting(&'static str),
    Shown {
        headline: Rc<Headline>,
        /// A method that may do better.
        offer: Option<Box<Offer>>,
        stale: bool,
    },
}

impl Answer {
    pub(super) fn of(showing: Showing, brief: bool) -> Self {
        let Showing { state, scenario, lesson } = showing;
        let standing = match &state.results.answer {
            None if state.complaints().next().is_some() => Standing::Waiting("There is no answer for these settings."),
            None => Standing::Waiting("Solving…"),
            Some(answer) => Standing::Shown {
                headline: answer.headline.clone(),
                offer: (answer.headline.full_may_help && !brief && lesson.allows(Key::Method))
                    .then(|| showing.setting("Try the full method", Key::Method, Method::Full.name()).into()),
                stale: state.is_stale(),
            },
        };
        let notes = showing.headline().into_iter().flat_map(|headline| headline.notes.iter().cloned());
        Self {
            brief,
            standing,
            progress: showing.progress(Lane::Solve, "Solving"),
            alerts: if showing.complaints_control().is_some() { Vec::new() } else { showing.alerts() },
            notices: scenario.notice_sentences().chain(notes).collect(),
        }
    }
}
