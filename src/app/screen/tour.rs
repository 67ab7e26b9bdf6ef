//! A step of the tour: its words, its question, its sliders and picture, and the way on.

use super::panel::{Piece, piece};
use super::showing::Showing;
use super::widgets::{Moves, Offer, Tool, Track};
use crate::app::action::Action;
use crate::scenario::{Key, TOUR_STEPS, View};
use crate::view::{Sheet, Stage};

#[derive(Clone, PartialEq)]
pub struct Tour {
    /// From 1.
    pub number: usize,
    pub title: String,
    pub setting: Vec<String>,
    pub question: String,
    pub choices: Vec<Choice>,
    /// Once the reader has guessed: whether rightly, and then the reasons.
    pub reasons: Vec<String>,
    pub tools: Vec<Tool>,
    pub pieces: Vec<Piece>,
    /// Back, a way to each step, and Next. It is empty where the step stands alone.
    pub ways: Vec<Offer>,
    pub leave: Option<Offer>,
}

#[derive(Clone, PartialEq)]
pub struct Choice {
    pub offer: Offer,
    pub is_picked: bool,
    /// Known only once the reader has guessed.
    pub is_right: bool,
}

impl Tour {
    pub(super) fn of(showing: Showing, is_alone: bool) -> Self {
        let (Showing { state, scenario, lesson, .. }, empty) = (showing, Sheet::default());
        let sheet = state.results.sheet(View::Tour).unwrap_or(&empty);
        let stage = sheet.stage.clone().unwrap_or_default();
        let guess =
            state.work.cursor().guess.filter(|&guess| stage.number == scenario.step() && guess < stage.answers.len());
        let choice = |(index, text): (usize, &String)| Choice {
            offer: Offer::new(text, Action::Guess(index)),
            is_picked: guess == Some(index),
            is_right: guess.is_some() && index == stage.right,
        };
        let marking = |guess: usize| match guess == stage.right {
            true => "*Right.*".to_owned(),
            false => format!("*Not quite.* The answer is “{}”.", stage.answers[stage.right]),
        };
        let leave = lesson.first_view().filter(|_| !is_alone && lesson.allows(Key::View));
        Self {
            number: stage.number,
            choices: stage.answers.iter().enumerate().map(choice).collect(),
            reasons: guess.map_or(Vec::new(), |guess| [&[marking(guess)], &stage.reasons[..]].concat()),
            tools: tools(showing, &stage, guess.is_some()),
            pieces: sheet.blocks.iter().filter_map(|block| piece(showing, View::Tour, sheet, block)).collect(),
            ways: if is_alone || lesson.hides(Key::Step) { Vec::new() } else { ways(showing, leave) },
            leave: leave.map(|view| Offer::new("Leave the tour", Action::Show(view))),
            title: stage.title,
            setting: stage.setting,
            question: stage.question,
        }
    }
}

fn tools(Showing { state, .. }: Showing, stage: &Stage, has_guessed: bool) -> Vec<Tool> {
    let mut tools = Vec::new();
    for (index, dial) in stage.dials.iter().enumerate() {
        let track = Track {
            name: format!("tour.{}", index + 1),
            label: dial.label.clone(),
            min: dial.min,
            max: dial.max,
            step: dial.step,
            position: state.work.cursor().dials[index].unwrap_or(dial.value),
            spoken: dial.shown.clone(),
            disabled: false,
            moves: Moves::Dial(index),
        };
        tools.push(Tool::Track(format!("{}: {}", dial.label, dial.shown), track));
    }
    let shortcut = stage.shortcut.as_ref().filter(|_| has_guessed);
    tools.extend(shortcut.map(|(text, value)| Tool::Offer(Offer::new(text, Action::Shortcut(*value)))));
    tools
}

fn ways(Showing { scenario, lesson, .. }: Showing, explorer: Option<View>) -> Vec<Offer> {
    let at = scenario.step();
    let next = match explorer {
        Some(view) if at == TOUR_STEPS => Offer::new("Finish", Action::Finish(view)),
        _ => Offer::new("Next", Action::TourBy(1)).enabled(at < TOUR_STEPS),
    };
    let steps =
        (1..=TOUR_STEPS).map(|step| Offer::new(&step.to_string(), Action::Tour(step)).labelled(format!("Step {step}")));
    let ways = [Offer::new("Back", Action::TourBy(-1)).enabled(at > 1)].into_iter().chain(steps).chain([next]);
    ways.map(|way| way.enabled(!lesson.locks(Key::Step))).collect()
}
