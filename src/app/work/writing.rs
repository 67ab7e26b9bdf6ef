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
        let Self { start, started_bare, layers, picks_method, unfinished, hand, tour, draft, sweeps, source, pasted } =
            self;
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
        draft.tried_keys.iter().for_each(|key| record.put(&format!("draft.changed.{}", key.name()), ""));
        write_scenario(&mut record, "draft.tried", &draft.tried);
        sweeps.iter().for_each(|spec| record.put(&format!("sweeps.{}", spec.name()), &spec.to_string()));
        source.iter().for_each(|source| write_source(&mut record, source));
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
                tried_keys: read_texts(record, "draft.changed").into_iter().map(|text| text.0).collect(),
                tried: scenario("draft.tried")?,
            },
            sweeps: record
                .0
                .iter()
                .filter(|entry| entry.0.starts_with("sweeps."))
                .filter_map(|entry| record.parsed(&entry.0))
                .collect(),
            source: read_source(record),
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

fn write_source(record: &mut Record, SourceFile { name, bytes, choices, onto, gave_classes }: &SourceFile) {
    let Choices { picks, skip_invalid, rescale, range, missing, decimal_mark, bins } = choices;
    record.put("file.name", name);
    record.put_bytes("file.bytes", bytes.clone());
    record.put_flag("file.gave-classes", *gave_classes);
    write_scenario(record, "file.onto", onto);
    for (column, pick) in picks.iter().enumerate() {
        record.put_some(&format!("file.column.{column}"), pick.as_ref().map(Pick::text));
    }
    record.put_flag("file.skip-invalid", *skip_invalid);
    record.put_flag("file.rescale", *rescale);
    record.put("file.range", range);
    record.put("file.missing", missing);
    record.put_some("file.decimal", decimal_mark.map(|mark| if mark == DecimalMark::Point { "." } else { "," }));
    record.put("file.types", &bins[0]);
    record.put("file.classes", &bins[1]);
}

fn read_source(record: &Record) -> Option<SourceFile> {
    let text = |name| record.text(name).unwrap_or_default().to_owned();
    let mark = |mark: &str| if mark == "." { DecimalMark::Point } else { DecimalMark::Comma };
    Some(SourceFile {
        bytes: record.bytes("file.bytes")?.clone(),
        name: text("file.name"),
        gave_classes: record.flag("file.gave-classes"),
        onto: read_scenario(record, "file.onto")?,
        choices: Choices {
            picks: [0, 1, 2].map(|column| record.text(&format!("file.column.{column}")).map(Pick::parse)),
            skip_invalid: record.flag("file.skip-invalid"),
            rescale: record.flag("file.rescale"),
            range: text("file.range"),
            missing: text("file.missing"),
            decimal_mark: record.text("file.decimal").map(mark),
            bins: ["file.types", "file.classes"].map(text),
        },
    })
}
