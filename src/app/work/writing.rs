//! Work into a record and back. These names are stored in readers' browsers: add to them, but change none.

use std::sync::Arc;

use super::record::Record;
use super::{Edit, Hand, Layers, TourStep, Work};
use crate::app::builder::Draft;
use crate::app::field::Field;
use crate::app::import::{Choices, SourceFile};
use crate::data::table::{DecimalMark, Pick};
use crate::scenario::{Key, Scenario, View};

const HAND: &str = "hand.";
/// What Back leaves as it is, since it belongs to no one market.
const LASTING: [&str; 6] = [HAND, "start.", "tour.", "draft.", "pasted", "scenario.step"];

impl Work {
    pub fn to_record(&self) -> Record {
        let Self {
            start,
            started_bare,
            layers,
            picks_method,
            unfinished,
            hand,
            tour,
            draft,
            sweeps,
            source,
            earlier_source,
            pasted,
        } = self;
        let mut record = Record::default();
        for (name, scenario) in
            [("start", start), ("scenario", &layers.top), ("covered", &layers.covered), ("drawn", &layers.drawn)]
        {
            write_scenario(&mut record, name, scenario);
        }
        record.put_flag("start.bare", *started_bare);
        record.put_flag("picks-method", *picks_method);
        write_texts(&mut record, "unfinished", unfinished);
        write_hand(&mut record, hand);
        for (step, left) in tour.iter().enumerate().filter(|step| *step.1 != TourStep::default()) {
            record.put_some(&format!("tour.{step}.guess"), left.guess);
            (0..2).for_each(|dial| record.put_some(&format!("tour.{step}.{dial}"), left.dials[dial]));
        }
        write_texts(&mut record, "draft", &draft.typed);
        record.put_flag("draft.script", draft.uses_script);
        record.put_some("draft.widget-view", draft.widget_view.map(View::name));
        record.put_flag("draft.tried.given", draft.tried.is_some());
        draft.tried.iter().for_each(|tried| write_scenario(&mut record, "draft.tried", tried));
        sweeps.iter().for_each(|spec| record.put(&format!("sweeps.{}", spec.name()), &spec.to_string()));
        for (name, source) in [("file", source), ("earlier-file", earlier_source)] {
            source.iter().for_each(|source| record.nest(name, of_source(source)));
        }
        if !pasted.is_empty() {
            record.put_bytes("pasted", pasted.clone().into());
        }
        record
    }

    /// `None` where a scenario in it cannot be read.
    pub fn from_record(record: &Record) -> Option<Self> {
        let scenario = |name| read_scenario(record, name);
        Some(Self {
            start: scenario("start")?,
            started_bare: record.flag("start.bare"),
            layers: Layers { top: scenario("scenario")?, covered: scenario("covered")?, drawn: scenario("drawn")? },
            picks_method: record.flag("picks-method"),
            unfinished: read_texts(record, "unfinished"),
            hand: read_hand(record),
            tour: std::array::from_fn(|step| TourStep {
                guess: record.parsed(&format!("tour.{step}.guess")),
                dials: [0, 1].map(|dial| record.text(&format!("tour.{step}.{dial}")).and_then(crate::number::parse)),
            }),
            draft: Draft {
                typed: read_texts(record, "draft"),
                uses_script: record.flag("draft.script"),
                widget_view: record.text("draft.widget-view").and_then(View::named),
                tried: scenario("draft.tried").filter(|_| record.flag("draft.tried.given")),
            },
            sweeps: record
                .0
                .iter()
                .filter(|entry| entry.0.starts_with("sweeps."))
                .filter_map(|entry| record.parsed(&entry.0))
                .collect(),
            source: read_source(&record.nested("file")),
            earlier_source: read_source(&record.nested("earlier-file")),
            pasted: record.text("pasted").map_or_else(Arc::default, Arc::from),
        })
    }

    /// The patch that takes this back to `earlier`.
    pub fn step_back_to(&self, earlier: &Self) -> Record {
        self.to_record().patch_to(&earlier.to_record(), |name| !name.starts_with(HAND))
    }

    /// With the market and the view of a place that she has been to.
    pub fn returned_to(&self, place: &Record) -> Option<Self> {
        let mut record = self.to_record();
        record.apply(record.patch_to(place, |name| !LASTING.iter().any(|lasting| name.starts_with(lasting))));
        Self::from_record(&record)
    }
}

fn write_scenario(record: &mut Record, name: &str, scenario: &Scenario) {
    for &key in Key::ALL {
        scenario.given(key).inspect(|&text| record.put_bytes(&format!("{name}.{}", key.name()), text.clone().into()));
    }
    record.put_flag(&format!("{name}.private"), scenario.is_private());
}

fn read_scenario(record: &Record, name: &str) -> Option<Scenario> {
    let mut scenario = Scenario::default();
    for (key, text) in read_texts(record, name) {
        scenario.give(key, &text).ok()?;
    }
    if record.flag(&format!("{name}.private")) {
        scenario.keep_private();
    }
    Some(scenario)
}

fn write_texts(record: &mut Record, name: &str, texts: &[(Key, String)]) {
    texts.iter().for_each(|(key, text)| record.put(&format!("{name}.{}", key.name()), text));
}

fn read_texts(record: &Record, name: &str) -> Vec<(Key, String)> {
    let text = |&key: &Key| Some((key, record.text(&format!("{name}.{}", key.name()))?.to_owned()));
    Key::ALL.iter().filter_map(text).collect()
}

fn write_hand(record: &mut Record, Hand { edit, step, item }: &Hand) {
    if let Some(Edit { field, typed, is_refused }) = edit {
        record.put("hand.field", &field.name());
        record.put_some("hand.typed", typed.as_ref());
        record.put_flag("hand.refused", *is_refused);
    }
    record.put_some("hand.step", *step);
    record.put_some("hand.item", Some(*item).filter(|&item| item > 0));
}

fn read_hand(record: &Record) -> Hand {
    let edit = record.text("hand.field").and_then(Field::named).map(|field| Edit {
        field,
        typed: record.text("hand.typed").map(str::to_owned),
        is_refused: record.flag("hand.refused"),
    });
    Hand { edit, step: record.parsed("hand.step"), item: record.parsed("hand.item").unwrap_or(0) }
}

fn of_source(SourceFile { name, bytes, choices, onto, gave_classes, was_used }: &SourceFile) -> Record {
    let mut record = Record::default();
    let Choices { picks, skip_invalid, rescale, range, missing, decimal_mark, bins } = choices;
    record.put("name", name);
    record.put_bytes("bytes", bytes.clone());
    record.put_flag("gave-classes", *gave_classes);
    record.put_flag("was-used", *was_used);
    write_scenario(&mut record, "onto", onto);
    for (column, pick) in picks.iter().enumerate() {
        record.put_some(&format!("column.{column}"), pick.as_ref().map(Pick::text));
    }
    record.put_flag("skip-invalid", *skip_invalid);
    record.put_flag("rescale", *rescale);
    record.put("range", range);
    record.put("missing", missing);
    record.put_some("decimal", decimal_mark.map(|mark| if mark == DecimalMark::Point { "." } else { "," }));
    record.put("types", &bins[0]);
    record.put("classes", &bins[1]);
    record
}

fn read_source(record: &Record) -> Option<SourceFile> {
    let text = |name| record.text(name).unwrap_or_default().to_owned();
    let mark = |mark: &str| if mark == "." { DecimalMark::Point } else { DecimalMark::Comma };
    Some(SourceFile {
        bytes: record.bytes("bytes")?.clone(),
        name: text("name"),
        gave_classes: record.flag("gave-classes"),
        was_used: record.flag("was-used"),
        onto: read_scenario(record, "onto")?,
        choices: Choices {
            picks: [0, 1, 2].map(|column| record.text(&format!("column.{column}")).map(Pick::parse)),
            skip_invalid: record.flag("skip-invalid"),
            rescale: record.flag("rescale"),
            range: text("range"),
            missing: text("missing"),
            decimal_mark: record.text("decimal").map(mark),
            bins: ["types", "classes"].map(text),
        },
    })
}
