//! The page's whole state, what follows from it, and what it asks of the world outside.

use super::action::{Change, Grip, Panel};
use super::entering::AtHand;
use super::field::Field;
use super::import::Importer;
use super::job::{Lane, Reply, Request};
use super::lesson::Lesson;
use super::opening::{Keeping, Loss, Opening, Storage};
use super::outside::Outside;
use super::results::{PackedReport, Results};
use super::slip::Slip;
use super::typing::Marks;
use super::work::{History, Keeper, Saved, Session, Work};
use crate::Error;
use crate::scenario::{Key, Scenario, View};
use crate::view::{Cursor, Sheet};

/// What the reducer asks of the world outside it.
#[derive(Debug, PartialEq)]
pub enum Effect {
    /// The scenario changed. This is its link's query and fragment, and what the address should now have in their place.
    Announce {
        link: String,
        address: Option<String>,
        /// The number of a new entry in the browser's history, if Back should return from this.
        new_place: Option<u32>,
    },
    /// Keep this through a reload: under a key, or else with the page's entry in the browser's history.
    Keep(Option<String>, Saved),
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

pub struct State {
    pub(super) work: Work,
    pub(super) history: History,
    /// What is in her hand, and the work as it was when she took hold of it.
    pub(super) gripped: Option<(Grip, Work)>,
    pub(super) outside: Outside,
    /// The scenario's link, which is long for a large population and so is written once.
    pub(super) link: String,
    /// What was wrong with the link that opened the page.
    pub(super) link_errors: Vec<Error>,
    /// Why each field that was turned down is not in the scenario.
    pub(super) slips: Vec<(Field, Slip)>,
    pub(super) loss: Option<Loss>,
    keeping: Keeping,
    keeper: Keeper,
    pub storage: Storage,
    pub(super) marks: Marks,
    pub autoplay: bool,
    /// The controls stand between the tabs and the view, so they fold away for any view but the first.
    pub(super) narrow: bool,
    pub(super) importer: Importer,
    pub results: Results,
}

impl State {
    pub fn open(opening: Opening, room: Room, marks: Marks) -> (Self, Vec<Effect>) {
        let is_resumed = opening.recalled.is_some() && opening.loss.is_none();
        let mut state = Self::at(opening, room.narrow, marks);
        // The address may have been behind.
        let mut effects = Vec::from_iter(is_resumed.then(|| state.announcement(None)));
        effects.extend(state.ask_workers());
        (state, effects)
    }

    pub(super) fn at(Opening { work, errors, recalled, loss, keeping }: Opening, narrow: bool, marks: Marks) -> Self {
        let has_room = !narrow || work.lesson().view().is_none_or(|view| view == View::Contract);
        let Session { history, places, page, .. } = recalled.unwrap_or_default();
        let mut state = Self {
            link: work.scenario().to_link(""),
            work,
            history,
            gripped: None,
            outside: Outside::read(&page, places, has_room),
            link_errors: errors,
            slips: Vec::new(),
            loss,
            keeping,
            keeper: Keeper::default(),
            storage: Storage::default(),
            marks,
            autoplay: false,
            narrow,
            importer: Importer::default(),
            results: Results::default(),
        };
        state.follow_work();
        state
    }

    pub fn scenario(&self) -> &Scenario {
        self.work.scenario()
    }

    /// What her work is kept under, if not with the page's entry in the browser's history.
    pub fn storage_key(&self) -> Option<&str> {
        self.keeping.key()
    }

    pub fn has_open_menu(&self) -> bool {
        self.outside.is_open(Panel::More)
    }

    pub fn is_busy(&self) -> bool {
        self.results.is_busy() || self.storage == Storage::Soon
    }

    pub(super) fn lesson(&self) -> Lesson {
        self.work.lesson()
    }

    pub(super) fn fits_the_address(&self) -> bool {
        Keeping::fits_an_address(&self.link)
    }

    /// Whether the result on screen is not that of the controls.
    pub(super) fn is_stale(&self) -> bool {
        self.work.hand.edit.as_ref().is_some_and(|edit| edit.is_refused)
            || !self.link_errors.is_empty()
            || self.results.lane(Lane::Solve).refusal.is_some()
            || self.results.is_behind()
    }

    /// A view's sheet, unless it is known to be that of another scenario.
    pub(super) fn live_sheet(&self, view: View) -> Option<&Sheet> {
        let is_refused = self.results.lane(Lane::Solve).refusal.is_some() && view != View::Paper && view != View::Tour;
        self.results.sheet(view).filter(|_| !is_refused && !self.results.is_outdated(view))
    }

    pub(super) fn at_hand(&self) -> AtHand<'_> {
        // A value that she passes on the way may be refused, and the items must stay in her hand.
        let is_editing = match self.gripped {
            Some((Grip::Field(field), _)) => field.entry().key == Key::Menu,
            _ => false,
        };
        let play = if is_editing { self.results.sheet(View::Play) } else { self.live_sheet(View::Play) };
        AtHand { play, marks: self.marks }
    }

    /// Takes a worker's reply to the request with this id.
    pub fn receive(&mut self, lane: Lane, id: u32, reply: Reply, report: PackedReport) {
        self.results.receive(lane, id, reply, report);
    }

    /// Works out again what follows from the work, and so is not saved with it.
    pub(super) fn follow_work(&mut self) {
        self.importer.follow(self.work.source.as_ref());
        let unfinished = self.work.unfinished.iter().map(|(key, typed)| (Field::Key((*key).into()), typed));
        let edit = self.work.hand.edit.as_ref().filter(|edit| edit.is_refused);
        let latest = edit.and_then(|edit| Some((edit.field, edit.typed.as_ref()?)));
        let refused = unfinished.filter(|kept| Some(*kept) != latest).chain(latest);
        let why = |(field, typed): (Field, &String)| {
            let slip = self.work.tried(&Change::Type(field, typed.clone()), self.at_hand()).err();
            (field, slip.unwrap_or_else(|| Slip::new(format!("{} is not in use yet.", field.label()))))
        };
        self.slips = refused.map(why).collect();
    }

    pub(super) fn announcement(&self, new_place: Option<u32>) -> Effect {
        Effect::Announce { link: self.link.clone(), address: self.keeping.address(&self.link), new_place }
    }

    pub(super) fn keep(&mut self) -> Effect {
        let mut history = self.history.clone();
        history.close();
        let (page, places) = self.outside.write();
        let saved = self.keeper.write(&Session { work: self.work.to_record(), history, places, page });
        Effect::Keep(self.storage_key().map(str::to_owned), saved)
    }

    /// Gives each lane the job that the state calls for, unless it has it already.
    pub(super) fn ask_workers(&mut self) -> Vec<Effect> {
        let shown = self.lesson().views_in_sight();
        let scenario = self.work.scenario();
        let has_answer = shown != [View::Tour] && shown != [View::Paper];
        let ask = |lane| {
            let views: Vec<View> = shown.iter().copied().filter(|&view| Lane::of(view) == lane).collect();
            let link = match lane {
                Lane::Solve => Some(self.link.clone()),
                Lane::Check => (has_answer && !scenario.method().frees_fees() && scenario.has_several_classes())
                    .then(|| scenario.model_query()),
                _ if views.is_empty() => None,
                Lane::Sweep => Some(self.link.clone()),
                // The paper's figures are the same whatever the sliders say.
                Lane::Paper => Some(format!("{}={}", Key::Method.name(), scenario.figures_method().name())),
            };
            let cursor = if lane == Lane::Solve { self.work.cursor() } else { Cursor::default() };
            let request = link.map(|link| Request { link, views, cursor, is_check: lane == Lane::Check });
            let id = self.results.want(lane, &request)?;
            Some(request.map_or(Effect::Stop(lane), |request| Effect::Run(lane, id, request)))
        };
        Lane::ALL.into_iter().filter_map(ask).collect()
    }
}
