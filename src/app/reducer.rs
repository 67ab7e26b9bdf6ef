//! The one reducer: what each action makes of the state.

use super::action::{Action, Change, Grip, Panel};
use super::import::ImportStep;
use super::opening::Opening;
use super::remark::Remark;
use super::state::{Effect, State};
use super::work::{Hand, Layers, TourStep, Work};
use crate::scenario::{Scenario, TOUR_STEPS, View};

impl State {
    pub fn reduce(&mut self, action: Action) -> Vec<Effect> {
        if matches!(action, Action::Return(place, _) if self.outside.is_at(place)) {
            return Vec::new();
        }
        let before = self.work.clone();
        // A drag ends in a commit, which keeps it.
        let is_kept = !action.is_part_of_a_drag()
            && !matches!(action, Action::Change(Change::DrawBar { .. }) | Action::Cancel(_) | Action::Retry);
        let is_loaded = matches!(action, Action::Load(_));
        let is_journey = action.is_journey(before.scenario().view());
        let is_aside = action.is_aside();
        let mut effects = Vec::new();
        if let Action::Cancel(lane) = action {
            effects.push(Effect::Stop(lane));
        }
        self.act(action);
        if is_aside {
            self.history.yield_to(&self.work.step_back_to(&before));
        }

        if is_loaded || !before.scenario().has_values_of(self.scenario()) {
            let link = std::mem::replace(&mut self.link, self.work.scenario().to_link(""));
            let has_left = is_journey && link != self.link;
            let new_place = has_left.then(|| self.outside.leave(before.to_record()));
            effects.push(self.announcement(new_place));
            let view = self.scenario().view();
            if before.scenario().with_view(view) != self.scenario().with_view(view) {
                self.results.forget_sheets_but(&self.lesson().views_in_sight());
            }
            if !is_loaded {
                self.link_errors.clear();
                self.loss = None;
            }
        }
        self.follow_work();
        // What the browser failed to give back may yet be there at the next reload.
        if is_kept && self.loss.is_none() {
            effects.push(self.keep());
        }
        effects.extend(self.ask_workers());
        effects
    }

    fn act(&mut self, action: Action) {
        if !matches!(action, Action::Change(_) | Action::Tick) {
            self.let_go();
        }
        match action {
            Action::Load(opening) => self.load(*opening.0),
            Action::Change(change) => self.change(&change),
            Action::Commit => {}
            Action::Undo if self.work.has_a_slip() => self.work.hand.edit = None,
            Action::Undo | Action::Redo => {
                let mut record = self.work.to_record();
                self.history.travel(action == Action::Undo, &mut record);
                if let Some(work) = Work::from_record(&record) {
                    self.work = Work { hand: Hand::default(), ..work };
                }
                self.outside.remark = None;
                self.link_errors.clear();
                self.autoplay = false;
            }
            Action::Reset => {
                let remark = self.work.has_changes().then_some(Remark::WasReset);
                self.take(self.work.reset(), remark);
                self.importer = Default::default();
            }
            Action::Return(place, address) => self.return_to(place, &address),
            Action::Show(view) => self.show(self.scenario().with_view(view)),
            Action::Finish(view) => self.show(self.scenario().with_view(view).with_step(1)),
            Action::Tour(step) => self.work.layers.top = self.scenario().with_step(step),
            Action::TourBy(by) => {
                self.act(Action::Tour(self.scenario().step().saturating_add_signed(by).clamp(1, TOUR_STEPS)))
            }
            Action::Guess(guess) => *self.work.tour_step() = TourStep { guess: Some(guess), dials: [None; 2] },
            Action::Dial(dial, value) => self.work.tour_step().dials[dial] = Some(value),
            Action::Shortcut(value) => self.act(Action::Dial(0, value)),
            Action::PickCell(k, class) => self.work.layers.top = self.scenario().with_pick((k, class)),
            Action::GoToStep(step) => self.stop_at(Some(step)),
            Action::StepBy(by) => self.stop_at(self.step_by(by).or(self.work.hand.step)),
            Action::Autoplay(on) => {
                self.autoplay = on;
                if on && self.step_by(1).is_none() {
                    self.work.hand.step = Some(0);
                }
            }
            Action::Tick => match self.step_by(1) {
                Some(step) => self.work.hand.step = Some(step),
                None => self.autoplay = false,
            },
            Action::Toggle(panel) => self.outside.fold(panel, !self.outside.is_open(panel)),
            Action::Unfold(panel) => {
                [Panel::Controls, panel].into_iter().for_each(|open| self.outside.fold(open, true))
            }
            Action::Theme(theme) => self.outside.theme = Some(theme),
            Action::Dismiss => self.outside.remark = None,
            Action::Build(edit) => {
                let before = self.work.draft.clone();
                self.work.draft.edit(edit, &self.work.layers.top);
                self.outside.remark.take_if(|_| before != self.work.draft);
            }
            Action::Import(ImportStep::Paste(text)) => self.work.pasted = text,
            Action::Import(step) => {
                if let Some((work, remark)) = self.importer.take_step(step, &self.work) {
                    self.take(work, remark);
                }
            }
            Action::Cancel(lane) => self.results.cancel(lane),
            Action::Retry => self.results.retry(),
        }
    }

    fn load(&mut self, opening: Opening) {
        let loaded = Self::at(opening, false, self.marks);
        let earlier = std::mem::replace(self, loaded);
        self.outside.carry_on_from(earlier.outside);
        self.narrow = earlier.narrow;
        self.results = earlier.results;
        self.results.expect_new_solution();
    }

    /// Each value of a drag or of typing is applied to the work as she took hold of it, so none has a lasting effect.
    fn change(&mut self, change: &Change) {
        let grip = change.grip();
        if grip.is_none() || grip != self.gripped.as_ref().map(|gripped| gripped.0) {
            self.let_go();
        }
        let held = self.gripped.as_ref().map_or(&self.work, |gripped| &gripped.1).clone();
        // Each bar of a stroke stays as it is drawn.
        let is_adding = grip == Some(Grip::Bars);
        let (work, remark) = if is_adding { &self.work } else { &held }.after(change, self.at_hand());
        let has_begun = is_adding && self.history.is_holding();
        self.outside.remark = remark.or(self.outside.remark.filter(|_| has_begun));
        self.history.hold(work.step_back_to(&held));
        self.work = work;
        self.autoplay = false;
        self.link_errors.clear();
        match grip {
            Some(grip) => self.gripped = Some((grip, held)),
            None => self.history.close(),
        }
    }

    fn return_to(&mut self, place: u32, address: &str) {
        let work = match self.outside.return_to(place, self.work.to_record()) {
            Some(known) => self.work.returned_to(&known),
            // A place that has been forgotten still has its address.
            None => Scenario::parse(address)
                .ok()
                .filter(|scenario| address.contains("v=1") && scenario.to_link("") != self.link)
                .map(|scenario| Work { layers: Layers::of(scenario), ..self.work.clone() }),
        };
        if let Some(work) = work {
            let is_another_market = work.scenario().model_query() != self.scenario().model_query();
            self.take(Work { hand: Hand::default(), ..work }, is_another_market.then_some(Remark::WentBack));
        }
    }

    fn let_go(&mut self) {
        self.gripped = None;
        self.history.close();
    }

    /// Takes new work as one step of undo.
    fn take(&mut self, work: Work, remark: Option<Remark>) {
        self.history.hold(work.step_back_to(&self.work));
        self.history.close();
        self.work = work;
        self.outside.remark = remark;
        self.autoplay = false;
        self.link_errors.clear();
    }

    fn show(&mut self, scenario: Scenario) {
        if self.narrow {
            self.outside.fold(Panel::Controls, scenario.view() == View::Contract);
        }
        self.work.layers.top = scenario;
        self.work.hand.edit = None;
        self.outside.remark = None;
        self.stop_at(None);
    }

    fn stop_at(&mut self, step: Option<usize>) {
        self.work.hand.step = step;
        self.autoplay = false;
    }

    fn step_by(&self, by: isize) -> Option<usize> {
        let steps = self.live_sheet(self.lesson().view()?)?.steps.as_ref()?;
        let at = self.work.hand.step.unwrap_or(steps.index).min(steps.count - 1);
        at.checked_add_signed(by).filter(|&step| step < steps.count)
    }
}
