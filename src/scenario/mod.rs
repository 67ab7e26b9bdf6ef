//! Text in, checked values out: keys, links, presets and formulas.

mod actual;
mod allowed;
mod classes;
mod distribution;
mod edit;
mod formula;
mod hints;
mod host_keys;
mod implied;
mod keys;
mod labels;
mod link;
pub mod menu;
mod method;
mod notice;
mod only;
mod parts;
mod pick;
mod pins;
mod presets;
mod problem;
mod raw;
mod read;
mod sweep_spec;
mod value;
mod views;
mod write;

pub use actual::Actual;
pub use distribution::largest_remainder;
pub use keys::{DEMANDS, Entry, Group, Key, Kind, STARTS, Slider, TOUR_STEPS};
pub use labels::{in_labels, refusal_of_number, with_labels};
pub use link::hosts_query;
pub use only::Shown;
pub use parts::Part;
pub use pins::MOST_PINS;
pub use presets::{PRESETS, Preset};
pub use problem::Problem;
pub use sweep_spec::{MAX_SWEEP_STEPS, SweepSpec};
pub use views::View;

use crate::number;
use notice::Notices;
use value::{Given, Value, write_list};

/// The `key=value` pairs of a link, a command line or an element, with any preset expanded.
///
/// Each value has been checked on its own; [`problem`](Self::problem) checks them together.
#[derive(Clone, Debug)]
pub struct Scenario {
    values: [Option<Given>; Key::ALL.len()],
    notices: Notices,
    /// It comes from a population, though edits may have left little of that. See [`Self::is_private`].
    from_population: bool,
}

impl Default for Scenario {
    fn default() -> Self {
        Self { values: [const { None }; Key::ALL.len()], notices: Notices::default(), from_population: false }
    }
}

impl PartialEq for Scenario {
    fn eq(&self, other: &Self) -> bool {
        self.values == other.values && self.notices() == other.notices()
    }
}

impl Scenario {
    /// What was passed over in reading the scenario, and why.
    pub fn notices(&self) -> &[String] {
        self.notices.clauses()
    }

    pub(crate) fn with_notices_of(self, source: Self) -> Self {
        Self { notices: source.notices, ..self }
    }

    /// The notices, each as a sentence of its own.
    pub(crate) fn notice_sentences(&self) -> impl Iterator<Item = String> {
        self.notices.sentences()
    }

    /// The view that is asked for.
    pub(crate) fn view(&self) -> View {
        View::named(self.text(Key::View)).unwrap_or(View::Contract)
    }

    /// The tour's step, from 1.
    pub(crate) fn step(&self) -> usize {
        self.number(Key::Step) as usize
    }

    /// The type and class, from 1, of the owner on show.
    pub(crate) fn pick(&self) -> Option<(usize, usize)> {
        pick::parse(self.text(Key::Pick)).ok()
    }

    /// What `hide` or `lock` lists, without any names that mean nothing.
    pub(crate) fn parts(&self, list: Key) -> Vec<Part> {
        self.text(list).split(',').filter_map(Part::named).collect()
    }

    /// What `only` lists, each once, and without any names that mean nothing.
    pub(crate) fn only(&self) -> Vec<Shown> {
        let mut listed = Vec::new();
        for shown in self.text(Key::Only).split(',').filter_map(|name| Shown::named(name, self.view())) {
            if !listed.contains(&shown) {
                listed.push(shown);
            }
        }
        listed
    }

    /// Whether the reader's changes are to outlive a reload.
    pub(crate) fn remembers(&self) -> bool {
        self.text(Key::Remember) != Key::Remember.spec().default
    }

    /// Whether a key is given as a list, rather than as one value.
    pub(crate) fn has_several_entries(&self, key: Key) -> bool {
        self.list_length(key).is_some_and(|length| length > 1)
    }

    /// Whether the key was given, by the reader or by a preset.
    pub(crate) fn is_set(&self, key: Key) -> bool {
        self.value(key).is_some()
    }

    /// The key's value as text: as given, else its default, else empty.
    pub(crate) fn get(&self, key: Key) -> String {
        match (key, self.value(key)) {
            (_, Some(value)) => value.write(),
            (Key::Owners | Key::Types | Key::P0, None) => number::exact(self.number(key)),
            (Key::Quality, None) => format!("1..{}", self.types()),
            (Key::Mix, None) => write_list(&self.per_class(key)),
            (_, None) => key.spec().default.to_owned(),
        }
    }

    /// A numeric key's value, or its first entry; 0 where it has none.
    pub(crate) fn number(&self, key: Key) -> f64 {
        match (key, self.value(key)) {
            (_, Some(Value::Numbers(numbers))) => numbers[0],
            (Key::Owners, _) if self.is_set(Key::Counts) => {
                self.drawn_counts().iter().flatten().copied().map(f64::from).sum()
            }
            (Key::Types, _) => self.implied_types() as f64,
            (Key::P0, _) => self.number(Key::Pmax),
            _ => Self::default_number(key),
        }
    }

    /// The number of a key, or of one class's entry in it.
    pub(crate) fn number_at(&self, Entry { key, class }: Entry) -> f64 {
        class.and_then(|class| self.per_class(key).get(class).copied()).unwrap_or_else(|| self.number(key))
    }

    /// The entries of `home`, `mix`, `peak`, `focus` or `critical`, following `home` as typed.
    pub(crate) fn per_class(&self, key: Key) -> Vec<f64> {
        match (key, self.value(key), self.value(Key::Counts)) {
            (Key::Peak | Key::Focus, Some(Value::Numbers(shared)), _) if shared.len() == 1 => {
                vec![shared[0]; self.class_count()]
            }
            (_, Some(Value::Numbers(entries)), _) => entries.clone(),
            (Key::Mix, _, Some(Value::Counts(classes))) => {
                classes.iter().map(|counts| counts.iter().copied().map(f64::from).sum()).collect()
            }
            (Key::Mix, ..) => vec![1.0; self.class_count()],
            (Key::Critical, ..) => Vec::new(),
            _ => vec![Self::default_number(key); self.class_count()],
        }
    }

    /// How many classes `home` lists, before equal ones merge.
    pub(crate) fn class_count(&self) -> usize {
        self.list_length(Key::Home).unwrap_or(1)
    }

    /// K.
    pub(crate) fn types(&self) -> usize {
        self.number(Key::Types) as usize
    }

    fn implied_types(&self) -> usize {
        self.implied_length().unwrap_or_else(|| Self::default_number(Key::Types) as usize)
    }

    /// How many types `counts` or a list of qualities has.
    pub(crate) fn implied_length(&self) -> Option<usize> {
        self.list_length(Key::Counts).or(self.list_length(Key::Quality))
    }

    pub(crate) fn list_length(&self, key: Key) -> Option<usize> {
        match self.value(key)? {
            Value::Numbers(entries) => Some(entries.len()),
            Value::Counts(classes) => classes.first().map(Vec::len),
            Value::Span(..) | Value::Text(_) => None,
        }
    }

    fn text(&self, key: Key) -> &str {
        match self.value(key) {
            Some(Value::Text(text)) => text,
            _ => key.spec().default,
        }
    }

    fn default_number(key: Key) -> f64 {
        number::parse(key.spec().default).unwrap_or(0.0)
    }

    fn value(&self, key: Key) -> Option<&Value> {
        self.values[key as usize].as_ref().map(Given::value)
    }

    fn put(&mut self, key: Key, value: Option<Value>) {
        self.values[key as usize] = value.map(Given::new);
    }
}
