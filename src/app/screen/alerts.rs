//! What is wrong, where it is said, and the buttons that put it right.

use super::showing::{Showing, Whereabouts};
use super::widgets::{Alert, Offer};
use crate::app::action::{Action, Change, Panel};
use crate::app::field::Field;
use crate::app::job::{Complaint, Lane};
use crate::app::slip::Slip;
use crate::number::exact;
use crate::scenario::{Entry, Group, Key, Kind};

impl Showing<'_> {
    /// Those that stand beside a key's control.
    pub fn alerts_at(self, entry: Entry) -> Vec<Alert> {
        let slips = self.state.slips.iter().filter(|slip| slip.0.entry() == entry);
        let refusal = self.solvers_refusal().filter(|_| self.control_in_hand() == Some(entry));
        slips.map(|(field, slip)| self.slip(*field, slip)).chain(refusal).collect()
    }

    /// Those that have no control in sight to stand beside.
    pub fn other_alerts(self, has_market: bool) -> Vec<Alert> {
        let of_the_link = self.state.link_errors.iter().map(|error| Alert::new(&format!("In the link, {error}"), []));
        let folded = self.state.slips.iter().filter_map(|(field, slip)| {
            let mut alert = self.slip(*field, slip);
            alert.remedies.insert(0, self.way_to(field.entry())?);
            Some(alert)
        });
        let refusal = self.solvers_refusal().filter(|_| has_market && self.control_in_hand().is_none());
        of_the_link.chain(folded).chain(refusal).collect()
    }

    /// The control that was just used, where the reader is looking.
    fn control_in_hand(self) -> Option<Entry> {
        let Field::Key(entry) = self.state.work.hand.edit.as_ref()?.field else { return None };
        (entry.key.spec().group.is_model() && self.whereabouts(entry) == Whereabouts::InSight).then_some(entry)
    }

    fn solvers_refusal(self) -> Option<Alert> {
        self.state.results.lane(Lane::Solve).refusal.as_ref().map(|complaint| self.alert(complaint))
    }

    fn way_to(self, entry: Entry) -> Option<Offer> {
        let panel = if entry.key.spec().group == Group::Advanced { Panel::Advanced } else { Panel::Controls };
        (self.whereabouts(entry) == Whereabouts::Folded)
            .then(|| Offer::new(&format!("Show {}", entry.key.spec().label), Action::Unfold(panel)))
    }

    fn slip(self, field: Field, slip: &Slip) -> Alert {
        let reading = |&value: &f64| {
            // With a fourth decimal, it can be read in only one way.
            let text = if value.fract() == 0.0 { exact(value) } else { format!("{value:.4}") };
            Offer::new(&format!("Use {}", exact(value)), Change::Type(field, text))
        };
        let key = field.entry().key;
        let is_unfinished = self.state.work.unfinished.iter().any(|kept| kept.0 == key);
        let give_up = is_unfinished.then(|| {
            let in_use = self.scenario.get(key);
            let text = if (1..=30).contains(&in_use.len()) { &in_use } else { "what is in use" };
            Offer::new(&format!("Keep {text}"), Change::GiveUp(key))
        });
        let mut alert = Alert::new(&slip.message, slip.readings.iter().map(reading).chain(give_up));
        if is_unfinished {
            alert.message += if alert.message.ends_with('.') { "" } else { "." };
            alert.message += " The answer does not use this text.";
        }
        alert
    }

    pub fn alert(self, complaint: &Complaint) -> Alert {
        if complaint.is_fault {
            return Alert::new(&complaint.message, [Offer::new("Try again", Action::Retry)]);
        }
        let fix = complaint.fix.as_ref().and_then(|(name, value)| {
            let key = Key::from_name(name).filter(|&key| self.lesson.allows(key))?;
            Some(self.setting(&format!("Set {} to {value}", key.spec().label), key, value))
        });
        let at_fault = Key::from_name(&complaint.key);
        let named = at_fault.into_iter().chain(Key::from_name(&complaint.other));
        let mut remedies: Vec<Offer> = fix.into_iter().chain(at_fault.and_then(|key| self.clearing(key))).collect();
        remedies.extend(named.clone().find_map(|key| self.way_to(key.into())));
        let is_in_sight = |key: Key| self.whereabouts(key.into()) == Whereabouts::InSight && self.lesson.allows(key);
        if remedies.is_empty() && !named.clone().any(is_in_sight) {
            let undo = self.state.history.can_undo().then(|| Offer::new("Undo", Action::Undo));
            remedies.extend(undo.or_else(|| self.state.work.has_changes().then(|| Offer::new("Reset", Action::Reset))));
        }
        Alert::new(&complaint.message, remedies)
    }

    /// The values that the cause names are the sweep's, and not those of the controls.
    pub fn sweep_alert(self, complaint: &Complaint) -> Alert {
        if complaint.is_fault {
            return self.alert(complaint);
        }
        let spec = self.scenario.sweep_spec();
        let usual = self.scenario.default_sweep(spec.entry);
        let remedy = (usual != spec).then(|| self.setting("Use the usual range", Key::Sweep, &usual.to_string()));
        Alert::new(&format!("Not every value from “From” to “To” can be solved. {}", complaint.message), remedy)
    }

    /// A list that no longer fits can be beyond its controls to mend.
    fn clearing(self, key: Key) -> Option<Offer> {
        let spec = key.spec();
        let is_list = matches!(spec.kind, Kind::PerClass(_) | Kind::Counts | Kind::Qualities | Kind::Changes);
        (is_list && key != Key::Home && self.scenario.is_set(key) && self.lesson.allows(key))
            .then(|| self.setting(&format!("Clear {}", spec.label), key, spec.default))
    }
}
