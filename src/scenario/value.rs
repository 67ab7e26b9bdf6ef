//! One key's value: read from text, checked, and written back.

use std::sync::{Arc, OnceLock};

use super::allowed::{one_of, read_number};
use super::keys::{DEMANDS, Key, Kind};
use super::{SweepSpec, menu, pick};
use crate::model::Formula;
use crate::model::range::{self, MAX_CLASSES, MAX_TYPES, Range};
use crate::{Error, number};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Value {
    /// One number is a list of one.
    Numbers(Vec<f64>),
    /// Qualities spread evenly from one to the other.
    Span(f64, f64),
    Counts(Vec<Vec<u32>>),
    Text(String),
}

/// A value that copies of a scenario share. A population is long, so it is written out only once.
#[derive(Clone, Debug)]
pub(super) struct Given(Arc<(Value, OnceLock<Arc<str>>)>);

impl Given {
    pub fn new(value: Value) -> Self {
        Self(Arc::new((value, OnceLock::new())))
    }

    pub fn value(&self) -> &Value {
        &self.0.0
    }

    pub fn text(&self) -> &Arc<str> {
        self.0.1.get_or_init(|| self.value().write().into())
    }
}

impl PartialEq for Given {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.value() == other.value()
    }
}

impl Value {
    pub fn parse(key: Key, text: &str) -> Result<Self, Error> {
        let (name, text) = (key.name(), text.trim());
        let as_typed = || Self::Text(text.to_owned());
        match key.spec().kind {
            Kind::Number(range) => Ok(Self::Numbers(vec![read_number(name, text, range)?])),
            Kind::PerClass(range) => {
                check_length(name, text.split(',').count(), MAX_CLASSES, "classes")?;
                read_list(name, text, range).map(Self::Numbers)
            }
            Kind::Qualities => read_qualities(text),
            Kind::Counts => read_counts(text),
            Kind::Choice(choices) => {
                read_choice(text, choices).ok_or_else(|| Error::value(name, text, one_of(choices)))
            }
            Kind::Demand => read_choice(text, DEMANDS).map_or_else(|| text.parse::<Formula>().map(|_| as_typed()), Ok),
            Kind::Sweep => text.parse::<SweepSpec>().map(|spec| Self::Text(spec.to_string())),
            Kind::Menu => menu::parse(text).map(|items| Self::Text(menu::write(&items))),
            Kind::Owner => pick::parse(text).map(|owner| Self::Text(pick::write(owner))),
            Kind::Parts => {
                let is_padding = |letter: char| letter.is_whitespace() || matches!(letter, '+' | '.' | ')');
                let parts = text.split(',').map(|part| part.trim_matches(is_padding)).filter(|part| !part.is_empty());
                Ok(Self::Text(number::joined(parts, ",")))
            }
            // A query is checked by reading it, which `Scenario::read_value` does.
            Kind::Text | Kind::Pinned | Kind::Changes => Ok(as_typed()),
        }
    }

    pub fn write(&self) -> String {
        match self {
            Self::Numbers(numbers) => write_list(numbers),
            Self::Span(from, to) => format!("{}..{}", number::exact(*from), number::exact(*to)),
            Self::Counts(classes) => number::joined(classes.iter().map(|counts| number::joined(counts, ",")), "/"),
            Self::Text(text) => text.clone(),
        }
    }
}

pub(super) fn write_list(numbers: &[f64]) -> String {
    number::joined(numbers.iter().copied().map(number::exact), ",")
}

fn read_list(key: &'static str, text: &str, range: Range) -> Result<Vec<f64>, Error> {
    text.split(',')
        .enumerate()
        .map(|(index, entry)| {
            read_number(key, entry, range).map_err(|error| match text.contains(',') {
                true => Error::value(
                    key,
                    text,
                    format!(
                        "{} in each entry, and entry {} is \"{}\"",
                        range.describe(),
                        index + 1,
                        crate::error::excerpt(entry)
                    ),
                ),
                false => error,
            })
        })
        .collect()
}

fn check_length(key: &'static str, length: usize, limit: usize, what: &str) -> Result<(), Error> {
    if length <= limit {
        return Ok(());
    }
    let [length, limit] = [length, limit].map(|count| number::grouped(count as u64));
    Err(Error::Limit { key, cause: format!("it lists {length} {what}, and the most is {limit}") })
}

fn read_choice(text: &str, choices: &[&str]) -> Option<Value> {
    choices.iter().find(|choice| choice.eq_ignore_ascii_case(text)).map(|choice| Value::Text((*choice).to_owned()))
}

fn read_qualities(text: &str) -> Result<Value, Error> {
    let rising = "a rising list such as 1,2.5,7 or a rising range such as 1..20";
    if let Some((from, to)) = text.split_once("..") {
        let [from, to] = [from, to].map(|end| read_number("quality", end, range::QUALITY));
        return match (from, to) {
            (Ok(from), Ok(to)) if from <= to => Ok(Value::Span(from, to)),
            _ => Err(Error::value("quality", text, format!("{rising}, with each end {}", range::QUALITY.describe()))),
        };
    }
    check_length("quality", text.split(',').count(), MAX_TYPES, "types")?;
    let qualities = read_list("quality", text, range::QUALITY)?;
    match qualities.windows(2).position(|pair| pair[0] >= pair[1]) {
        Some(index) => {
            Err(Error::value("quality", text, format!("{rising}, and entry {} is not above the one before", index + 2)))
        }
        None => Ok(Value::Numbers(qualities)),
    }
}

fn read_counts(text: &str) -> Result<Value, Error> {
    check_length("counts", text.split('/').count(), MAX_CLASSES, "classes")?;
    check_length("counts", text.split([',', '/']).count(), MAX_TYPES, "cells")?;
    let mut classes: Vec<Vec<u32>> = Vec::new();
    for class in text.split('/') {
        classes.push(read_list("counts", class, range::COUNT)?.into_iter().map(|count| count as u32).collect());
    }
    if classes.iter().any(|counts| counts.len() != classes[0].len()) {
        return Err(Error::value("counts", text, "the same length in every class"));
    }
    Ok(Value::Counts(classes))
}
