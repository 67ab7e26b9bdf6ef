//! What is the reader's but no part of her work. A reload keeps it, and Undo, Reset and Share leave it alone.

use super::action::Panel;
use super::remark::Remark;
use super::work::Record;
use crate::chart::Theme;

/// Back goes no further than this.
const MOST_PLACES: usize = 20;
/// Those that are open again after a reload. A menu or a dialog would take the focus.
const LASTING_PANELS: [(Panel, &str); 4] =
    [(Panel::Intro, "intro"), (Panel::Controls, "controls"), (Panel::Advanced, "advanced"), (Panel::Data, "data")];

pub struct Outside {
    /// Her own choice, which stands over the lesson's.
    pub theme: Option<Theme>,
    pub remark: Option<Remark>,
    open: Vec<Panel>,
    /// The number of the entry of the browser's history that she is on, and her work at the others.
    place: u32,
    places: Vec<(u32, Record)>,
}

impl Outside {
    /// `has_room` for the controls to be open, unless she has said otherwise.
    pub fn read(record: &Record, places: Vec<(u32, Record)>, has_room: bool) -> Self {
        let is_open = |&(panel, name): &(Panel, &str)| match record.is_empty() {
            true => panel == Panel::Controls && has_room,
            false => record.flag(name),
        };
        Self {
            theme: record.text("theme").and_then(Theme::named),
            remark: record.text("remark").and_then(Remark::named),
            open: LASTING_PANELS.into_iter().filter(is_open).map(|named| named.0).collect(),
            place: record.parsed("place").unwrap_or(0),
            places,
        }
    }

    pub fn write(&self) -> (Record, Vec<(u32, Record)>) {
        let mut record = Record::default();
        record.put_some("theme", self.theme.map(Theme::name));
        record.put_some("remark", self.remark.map(Remark::name));
        record.put_some("place", Some(self.place));
        LASTING_PANELS.into_iter().for_each(|(panel, name)| record.put_flag(name, self.is_open(panel)));
        (record, self.places.clone())
    }

    /// When the host gives another scenario.
    pub fn carry_on_from(&mut self, earlier: Self) {
        self.theme = earlier.theme.or(self.theme);
        self.open = earlier.open;
    }

    pub fn is_open(&self, panel: Panel) -> bool {
        self.open.contains(&panel)
    }

    pub fn fold(&mut self, panel: Panel, is_open: bool) {
        self.open.retain(|&open| open != panel);
        self.open.extend(is_open.then_some(panel));
    }

    pub fn is_at(&self, place: u32) -> bool {
        self.place == place
    }

    /// Keeps her work for Back, and gives the number of the new place.
    pub fn leave(&mut self, work: Record) -> u32 {
        self.places.retain(|place| place.0 < self.place);
        self.places.drain(..(self.places.len() + 1).saturating_sub(MOST_PLACES));
        self.places.push((self.place, work));
        self.place += 1;
        self.place
    }

    /// Gives her work at that place, if it is known.
    pub fn return_to(&mut self, place: u32, work: Record) -> Option<Record> {
        let left = std::mem::replace(&mut self.place, place);
        let at = self.places.iter().position(|known| known.0 == place)?;
        Some(std::mem::replace(&mut self.places[at], (left, work)).1)
    }
}
