//! The page's whole state, and the one reducer that changes it.

use std::rc::Rc;

use super::action::{Action, Change, Field, Grip, Panel};
use super::change;
use super::history::{History, Moment};
use super::import::Importer;
use super::job::{Complaint, Lane, Reply, Request};
use super::lesson::Lesson;
use super::opening::{Keeping, Opening};
use super::results::{PackedReport, Results};
use crate::Error;
use crate::scenario::{Entry, Key, Scenario, TOUR_STEPS, View};
use crate::solver::Method;
use crate::view::Cursor;

/// What the reducer asks of the world outside it.
#[derive(Debug, PartialEq)]
pub enum Effect {
    /// The scenario changed. This is its link's query and fragment, and what the address should now have in their place.
    Announce {
        link: String,
        address: Option<String>,
    },
    /// Keep this link under this key, or forget what is kept there.
    Store {
        key: String,
        link: Option<String>,
    },
    /// Run a job in place of any older one in its lane. Its replies come back with this id.
    Run(Lane, u32, Request),
    Stop(Lane),
}

/// How much space the page has.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Room {
    /// The controls sit above the view, not beside it.
    pub narrow: bool,
    /// There is little height, as in a slide or where a course system fixes its frame.
    pub short: bool,
}

/// The field or slider that was last used. Its errors are shown beside it.
#[derive(Clone, Debug, PartialEq)]
pub struct Edit {
    pub field: Field,
    /// What stands in a text field, which is never rewritten.
    pub typed: Option<String>,
}

pub struct State {
    pub scenario: Rc<Scenario>,
    /// The scenario's link, which is long for a large population and so is written once.
    link: String,
    /// What Reset goes back to.
    opening: Rc<Scenario>,
    keeping: Keeping,
    /// The reader started the market on this page, and has chosen no method, so each change gets the best one.
    picks_method: bool,
    opened_bare: bool,
    pub(super) history: History,
    pub(super) edit: Option<Edit>,
    /// Values that were turned down, and so are not in `scenario`.
    rejected: Vec<Complaint>,
    pub(super) cursor: Cursor,
    /// How the reader left each step of the tour, so that going back loses nothing.
    toured: [Cursor; TOUR_STEPS],
    pub autoplay: bool,
    open: Vec<Panel>,
    /// The controls stand between the tabs and the view, so they fold away for any view but the first.
    narrow: bool,
    pub(super) importer: Importer,
    pub results: Results,
}

impl State {
    pub fn open(opening: Opening, room: Room) -> (Self, Vec<Effect>) {
        let mut state = Self::at(opening, room);
        let effects = state.ask_workers();
        (state, effects)
    }

    fn at(Opening { scenario, errors, is_bare, recalled, keeping }: Opening, room: Room) -> Self {
        let (opening, mut history) = (Rc::new(scenario), History::default());
        recalled.iter().for_each(|_| history.record(Moment { scenario: opening.clone(), picks_method: is_bare }, None));
        let scenario = recalled.map_or_else(|| opening.clone(), Rc::new);
        let has_room = !room.narrow || Lesson::of(&scenario).view().is_none_or(|view| view == View::Contract);
        Self {
            link: scenario.to_link(""),
            opening,
            keeping,
            picks_method: is_bare,
            opened_bare: is_bare,
            history,
            edit: None,
            rejected: errors.iter().map(Complaint::from).collect(),
            cursor: Cursor::default(),
            toured: Default::default(),
            autoplay: false,
            open: has_room.then_some(Panel::Controls).into_iter().collect(),
            narrow: room.narrow,
            importer: Importer::default(),
            results: Results::default(),
            scenario,
        }
    }

    pub(super) fn lesson(&self) -> Lesson {
        Lesson::of(&self.scenario).opened_on(self.opening.view())
    }

    pub(super) fn is_open(&self, panel: Panel) -> bool {
        self.open.contains(&panel)
    }

    /// Whether Reset would do anything.
    pub(super) fn has_changes(&self) -> bool {
        *self.scenario != self.in_this_view(&self.opening)
    }

    /// What is wrong with the input: what was turned down here, then what the solver refused.
    pub(super) fn complaints(&self) -> impl Iterator<Item = &Complaint> {
        self.rejected.iter().chain(&self.results.lane(Lane::Solve).refusal)
    }

    /// Whether the result on screen is not that of the controls.
    pub(super) fn is_stale(&self) -> bool {
        self.complaints().next().is_some() || self.results.is_behind()
    }

    pub fn reduce(&mut self, action: Action) -> Vec<Effect> {
        let (before, mut effects, is_reset) = (self.scenario.clone(), Vec::new(), action == Action::Reset);
        match action {
            Action::Load(opening) => {
                let (open, results) = (std::mem::take(&mut self.open), std::mem::take(&mut self.results));
                *self = Self { open, results, narrow: self.narrow, ..Self::at(*opening, Room::default()) };
                self.results.expect_new_solution();
            }
            Action::Change(change) => self.change(change),
            Action::Commit => self.history.commit(),
            Action::Undo | Action::Redo => {
                if let Some(restored) = self.history.travel(action == Action::Undo, self.moment()) {
                    self.scenario = self.in_this_view(&restored.scenario).into();
                    self.picks_method = restored.picks_method;
                }
                (self.edit, self.rejected) = (None, Vec::new());
            }
            Action::Reset => self.take(Ok(self.in_this_view(&self.opening)), None, self.opened_bare),
            Action::Show(view) => {
                self.scenario = self.scenario.with_view(view).into();
                self.point(Cursor { step: None, ..self.cursor });
                if self.narrow {
                    self.open.retain(|&open| open != Panel::Controls);
                    self.open.extend((view == View::Contract).then_some(Panel::Controls));
                }
            }
            Action::Tour(step) => self.go_on_tour(step),
            Action::TourBy(by) => self.go_on_tour(self.scenario.step().saturating_add_signed(by).clamp(1, TOUR_STEPS)),
            Action::Guess(guess) => self.point(Cursor { guess: Some(guess), dials: [None; 2], ..self.cursor }),
            Action::Dial(dial, value) => self.cursor.dials[dial] = Some(value),
            Action::PickCell(k, class) => self.point(Cursor { cell: Some((k, class)), ..self.cursor }),
            Action::GoToStep(step) => self.point(Cursor { step: Some(step), ..self.cursor }),
            Action::StepBy(by) => self.point(Cursor { step: self.step_by(by).or(self.cursor.step), ..self.cursor }),
            Action::Autoplay(on) => {
                self.autoplay = on;
                if on && self.step_by(1).is_none() {
                    self.cursor.step = Some(0);
                }
            }
            Action::Tick => match self.step_by(1) {
                Some(step) => self.cursor.step = Some(step),
                None => self.autoplay = false,
            },
            Action::Toggle(panel) if self.is_open(panel) => self.open.retain(|&open| open != panel),
            Action::Toggle(panel) => self.open.push(panel),
            Action::Import(step) => {
                // A file must not be held to the limits of a method that the reader never chose.
                let unpicked = self.is_picking_method().then(|| self.scenario.with_method(Method::Pooling));
                if let Some(imported) = self.importer.take_step(step, unpicked.as_ref().unwrap_or(&self.scenario)) {
                    self.take(Ok(imported), None, self.picks_method);
                }
            }
            Action::Cancel(lane) => {
                self.results.cancel(lane);
                effects.push(Effect::Stop(lane));
            }
            Action::Retry => self.results.retry(),
        }
        let has_changed = !Rc::ptr_eq(&before, &self.scenario);
        if has_changed {
            self.link = self.scenario.to_link("");
            effects.push(Effect::Announce { link: self.link.clone(), address: self.keeping.address(&self.link) });
        }
        if let Keeping::InStorage { key } = &self.keeping
            && (has_changed || is_reset)
        {
            effects.push(Effect::Store {
                key: key.clone(),
                link: (!is_reset && self.link != *key).then(|| self.link.clone()),
            });
        }
        effects.extend(self.ask_workers());
        effects
    }

    /// Takes a worker's reply to the request with this id.
    pub fn receive(&mut self, lane: Lane, id: u32, reply: Reply, report: PackedReport) {
        self.results.receive(lane, id, reply, report);
    }

    fn change(&mut self, change: Change) {
        let grip = change.grip();
        let picks_method = match change {
            Change::Open(_) => true,
            Change::Follow(_) | Change::Set(Entry { key: Key::Method, .. }, _) => false,
            _ => self.picks_method,
        };
        self.cursor.item = change.item().unwrap_or(self.cursor.item);
        self.take(change::apply(&change, &self.scenario, self.results.sheet(View::Play)), grip, picks_method);
        if let Some(Grip::Field(field)) = grip {
            self.edit =
                Some(Edit { field, typed: if let Change::Type(_, typed) = change { Some(typed) } else { None } });
        }
    }

    /// Takes a new scenario, or keeps the old one and says why.
    fn take(&mut self, changed: Result<Scenario, Error>, grip: Option<Grip>, picks_method: bool) {
        let before = self.moment();
        (self.edit, self.rejected, self.picks_method) = (None, Vec::new(), picks_method);
        match changed.map(|scenario| if self.is_picking_method() { scenario.with_best_method() } else { scenario }) {
            Ok(scenario) if scenario == *self.scenario => {}
            Ok(scenario) => {
                self.scenario = scenario.into();
                self.follow_tour(before.scenario.step());
                self.history.record(before, grip);
                self.point(Cursor { step: None, ..self.cursor });
            }
            Err(error) => self.rejected.push(Complaint::from(&error)),
        }
    }

    fn moment(&self) -> Moment {
        Moment { scenario: self.scenario.clone(), picks_method: self.picks_method }
    }

    fn go_on_tour(&mut self, step: usize) {
        let left = self.scenario.step();
        self.scenario = self.scenario.with_step(step).into();
        self.follow_tour(left);
    }

    /// Keeps the guess and dials of the step that was left, and takes up those of the step at hand.
    fn follow_tour(&mut self, left: usize) {
        self.toured[left - 1] = self.cursor;
        let Cursor { guess, dials, .. } = self.toured[self.scenario.step() - 1];
        self.point(Cursor { guess, dials, ..self.cursor });
    }

    fn is_picking_method(&self) -> bool {
        self.picks_method && self.lesson().allows(Key::Method)
    }

    fn point(&mut self, cursor: Cursor) {
        (self.cursor, self.autoplay) = (cursor, false);
    }

    /// Undo and Reset change the scenario, and leave the reader on the view at hand.
    fn in_this_view(&self, scenario: &Scenario) -> Scenario {
        let (view, step) = (self.scenario.view(), self.scenario.step());
        let scenario = if scenario.view() == view { scenario.clone() } else { scenario.with_view(view) };
        if scenario.step() == step { scenario } else { scenario.with_step(step) }
    }

    fn step_by(&self, by: isize) -> Option<usize> {
        let steps = self.results.sheet(self.lesson().view()?)?.steps.as_ref()?;
        let at = self.cursor.step.unwrap_or(steps.index).min(steps.count - 1);
        at.checked_add_signed(by).filter(|&step| step < steps.count)
    }

    /// Gives each lane the job that the state calls for, unless it has it already.
    fn ask_workers(&mut self) -> Vec<Effect> {
        let shown = self.lesson().views_in_sight();
        let (method, has_answer) = (self.scenario.method(), shown != [View::Tour] && shown != [View::Paper]);
        let ask = |lane| {
            let views: Vec<View> = shown.iter().copied().filter(|&view| Lane::of(view) == lane).collect();
            let link = match lane {
                Lane::Solve => Some(self.link.clone()),
                Lane::Check => (has_answer && method != Method::Full && self.scenario.suits_full())
                    .then(|| self.scenario.model_query()),
                _ if views.is_empty() => None,
                Lane::Sweep => Some(self.link.clone()),
                // The paper's figures are the same whatever the sliders say.
                Lane::Paper => Some(Scenario::default().with_method(method).to_query()),
            };
            let cursor = if lane == Lane::Solve { self.cursor } else { Cursor::default() };
            let request = link.map(|link| Request { link, views, cursor, is_check: lane == Lane::Check });
            let id = self.results.want(lane, &request)?;
            Some(request.map_or(Effect::Stop(lane), |request| Effect::Run(lane, id, request)))
        };
        Lane::ALL.into_iter().filter_map(ask).collect()
    }
}
