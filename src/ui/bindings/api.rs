//! The functions of `WifiContracts`, as steps for `www/shell/worker.js` to take.

use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::Error;
use crate::model::{ContractRow, Item};
use crate::scenario::{Scenario, SweepSpec, menu};
use crate::study::audit::{Numbering, auditing};
use crate::study::compare::comparing;
use crate::study::launch::launching;
use crate::study::play::Game;
use crate::study::sweep::Sweep;
use crate::study::{Report, Routine, Solving, Step};
use crate::ui::host::json;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = console)]
    fn warn(message: &str);
}

#[wasm_bindgen]
pub struct Call {
    /// Gives the answer after the last step.
    advance: Box<dyn FnMut() -> Result<Option<JsValue>, Error>>,
    finished: bool,
}

#[wasm_bindgen]
impl Call {
    pub fn solve(scenario: &str) -> Result<Self, JsValue> {
        let scenario = Scenario::parse(scenario)?;
        let mut solving = Solving::new(&scenario)?;
        Ok(Self::new(move || Ok(solving.step()?.map(|solved| json(&Report::new(&scenario, &solved))))))
    }

    /// `specs` has one on each line.
    pub fn sweep(specs: &str, scenario: &str) -> Result<Self, JsValue> {
        let mut parsed = Vec::new();
        for spec in specs.trim().split('\n') {
            parsed.push(spec.parse::<SweepSpec>()?);
        }
        let mut sweep = Sweep::over(&parsed, &parse_aloud(scenario)?)?;
        let mut points = Vec::new();
        Ok(Self::new(move || {
            points.extend(sweep.step()?);
            Ok(sweep.is_finished().then(|| json(&points)))
        }))
    }

    pub fn play(items: &str, scenario: &str, start: &str) -> Result<Self, JsValue> {
        let market = parse_aloud(scenario)?.market()?;
        let mut game = Game::new(&market, &menu::parse(items)?, start.parse()?)?;
        Ok(Self::new(move || Ok((!game.step(&market)).then(|| json(&game.outcome(&market))))))
    }

    /// `rows` is as `www/shell/contract.js` packs them.
    pub fn audit(rows: &[f64], scenario: &str) -> Result<Self, JsValue> {
        let scenario = Scenario::parse(scenario)?;
        let rows = rows.as_chunks().0.iter().zip(1..).map(|(fields, line)| contract_row(fields, line));
        let mut auditing = auditing(scenario.draft_market()?, rows.collect(), Numbering::Rows);
        Ok(Self::new(move || {
            let Step::Done(audited) = auditing.step()? else { return Ok(None) };
            let mut audited = audited?;
            audited.notices = [scenario.notices(), &audited.notices].concat();
            Ok(Some(json(&audited)))
        }))
    }

    pub fn compare(scenario: &str) -> Result<Self, JsValue> {
        Ok(Self::of_routine(comparing(&Scenario::parse(scenario)?)?))
    }

    pub fn launch(scenario: &str) -> Result<Self, JsValue> {
        Ok(Self::of_routine(launching(&Scenario::parse(scenario)?)?))
    }

    pub fn step(&mut self) -> Result<JsValue, JsValue> {
        let answer = (self.advance)()?;
        self.finished = answer.is_some();
        Ok(answer.unwrap_or(JsValue::UNDEFINED))
    }

    pub fn finished(&self) -> bool {
        self.finished
    }
}

impl Call {
    fn new(advance: impl FnMut() -> Result<Option<JsValue>, Error> + 'static) -> Self {
        Self { advance: Box::new(advance), finished: false }
    }

    fn of_routine<T: Serialize + 'static>(mut routine: Routine<T>) -> Self {
        Self::new(move || Ok(if let Step::Done(answer) = routine.step()? { Some(json(&answer)) } else { None }))
    }
}

/// NaN stands for a field that was left out, and for a Linus's item.
fn contract_row(fields: &[f64; 7], line: usize) -> ContractRow {
    let [r#type, class, price, fee, quality, home, owners] = fields.map(|field| (!field.is_nan()).then_some(field));
    ContractRow {
        line,
        r#type: r#type.unwrap_or_default() as usize,
        class: class.map(|class| class as usize),
        item: price.zip(fee).map(|(price, fee)| Item { price, fee }),
        quality,
        home,
        owners: owners.map(|owners| owners as u32),
    }
}

/// For the answers that have no field for notices.
fn parse_aloud(text: &str) -> Result<Scenario, Error> {
    let scenario = Scenario::parse(text)?;
    scenario.notices().iter().for_each(|notice| warn(notice));
    Ok(scenario)
}

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let thrown = js_sys::Error::new(&error.to_string());
        thrown.set_name("InputError");
        let _ = js_sys::Reflect::set(&thrown, &"key".into(), &error.key().into());
        thrown.into()
    }
}
