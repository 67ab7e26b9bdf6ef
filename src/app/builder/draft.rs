//! What the author has chosen in the Embed builder, and the lesson that it makes of a market.

use crate::app::lesson::Lesson;
use crate::number::joined;
use crate::scenario::{Group, Key, Part, Scenario, Shown, View};

#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    Set(Key, String),
    /// Add a part to `hide` or `lock`, or take it out.
    Toggle(Key, Part),
    /// A widget's `only`, and the view in which its names mean what was ticked.
    Widget(String, View),
    UseScript(bool),
    /// The preview now has this link.
    Try(String),
}

/// It holds no market, so it goes on to whichever she sets up next.
#[derive(Clone, Default, PartialEq)]
pub struct Draft {
    /// Keys of the page, as typed: with the spaces that a scenario trims.
    pub typed: Vec<(Key, String)>,
    pub uses_script: bool,
    pub widget_view: Option<View>,
    /// The preview's market, once she has changed it there. It is kept whole, as part of it might not fit another.
    pub tried: Option<Scenario>,
}

/// A scenario with all that a reader can change in a preview, apart from where it opens, taken from `tried`.
pub fn with_trial(scenario: &Scenario, tried: &Scenario) -> Scenario {
    let of_the_market = Key::ALL.iter().copied().filter(|key| key.spec().group != Group::Page);
    let keys: Vec<Key> =
        of_the_market.chain([Key::Pick, Key::Figures, Key::Sweep, Key::Menu, Key::Start, Key::Vs]).collect();
    let mut changed = scenario.clone();
    changed.copy(&keys, tried);
    changed
}

/// What a preview with this link has been changed to, unless that is still the lesson.
pub(super) fn trial(lesson: &Scenario, link: &str) -> Option<Scenario> {
    let tried = with_trial(&Scenario::default(), &Scenario::parse(link).ok()?);
    let [changed, unchanged] = [with_trial(lesson, &tried), lesson.clone()].map(Lesson::as_it_opens);
    (changed.to_query() != unchanged.to_query()).then_some(tried)
}

impl Draft {
    pub fn edit(&mut self, edit: Edit, scenario: &Scenario) {
        match edit {
            Edit::Set(key, text) => self.set(key, text),
            Edit::Toggle(list, part) => {
                let listed = self.laid_on(scenario).parts(list);
                let others = listed.iter().filter(|&&other| other != part);
                self.set(list, joined(others.chain((!listed.contains(&part)).then_some(&part)), ","));
            }
            Edit::Widget(only, view) => {
                self.set(Key::Only, only);
                self.widget_view = Some(view);
            }
            Edit::UseScript(uses_script) => self.uses_script = uses_script,
            Edit::Try(link) => self.tried = trial(&self.lesson(scenario), &link),
        }
    }

    fn set(&mut self, key: Key, text: String) {
        self.typed.retain(|typed| typed.0 != key);
        self.typed.insert(self.typed.partition_point(|typed| typed.0 < key), (key, text));
    }

    pub fn text(&self, key: Key, scenario: &Scenario) -> String {
        self.typed.iter().find(|typed| typed.0 == key).map_or_else(|| scenario.get(key), |typed| typed.1.clone())
    }

    fn laid_on(&self, scenario: &Scenario) -> Scenario {
        let remembering = [(Key::Remember, "1".to_owned())];
        let set = |lesson: Scenario, (key, text): &(Key, String)| lesson.with(key.name(), text).unwrap_or(lesson);
        remembering.iter().chain(&self.typed).fold(scenario.clone(), set)
    }

    /// A widget has only what its own ticks show. Those of the explorer wait in the draft.
    pub fn lesson(&self, scenario: &Scenario) -> Scenario {
        let lesson = self.laid_on(scenario);
        if !lesson.is_set(Key::Only) {
            return lesson;
        }
        let mut widget = lesson.with_view(self.widget_view.unwrap_or(View::Contract));
        let only = widget.only();
        let is_ticked = |part: &Part| matches!(*part, Part::Key(entry) if only.contains(&Shown::Control(entry)));
        let locks = joined(lesson.parts(Key::Lock).into_iter().filter(is_ticked), ",");
        widget.clear(Key::Hide);
        if !only.iter().any(|shown| shown.view() == Some(View::Tour)) {
            widget.clear(Key::Step);
        }
        widget.with(Key::Lock.name(), &locks).unwrap_or(widget)
    }
}
