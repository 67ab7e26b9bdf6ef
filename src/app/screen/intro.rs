//! The premise, and the way into the tour.

use super::showing::Showing;
use super::widgets::{Fold, Offer};
use crate::app::action::{Action, Panel};
use crate::app::state::Room;
use crate::scenario::{Part, View};

#[derive(Clone, PartialEq)]
pub struct Intro {
    /// The cast and its diagram. `None` where the lesson hides them.
    pub cast: Option<Fold>,
    /// In a low frame the premise folds away with the cast.
    pub is_premise_folded: bool,
    pub tour: Option<Offer>,
}

impl Intro {
    pub(super) fn of(Showing { state, lesson, .. }: Showing, room: Room) -> Option<Self> {
        let open = state.outside.is_open(Panel::Intro) || lesson.locks(Part::Intro);
        let cast = (!lesson.hides(Part::Intro)).then_some(Fold { panel: Panel::Intro, open });
        let tour = lesson.offers_tour().then(|| Offer::new("Take the 10-minute tour", Action::Show(View::Tour)));
        (cast.is_some() || tour.is_some()).then_some(Self { cast, is_premise_folded: room.short, tour })
    }
}
