//! Numbers as readers of each locale type them.

use super::{Page, Stored};
use crate::app::import::{Choices, ImportStep};
use crate::app::{Action, Marks};
use crate::scenario::Key;

const ENGLISH: Marks = Marks { decimal: '.', thousands: ',' };
const GERMAN: Marks = Marks { decimal: ',', thousands: '.' };
const FRENCH: Marks = Marks { decimal: ',', thousands: ' ' };

fn typed(marks: Marks, name: &str, text: &str) -> Page {
    let mut page = Page::opening("", "?types=3", Stored::default(), marks);
    page.type_in(name, text);
    page
}

fn value(page: &Page, name: &str) -> f64 {
    page.scenario().number(Key::from_name(name).unwrap())
}

#[test]
fn a_number_is_read_by_the_browsers_locale() {
    for (marks, name, text, expected) in [
        (GERMAN, "aliens", "1.000", 1000.0),
        (GERMAN, "aliens", "12.345", 12_345.0),
        (GERMAN, "pmax", "1.000", 1000.0),
        (GERMAN, "pmax", "1,125", 1.125),
        (GERMAN, "pmax", "1.234,5", 1234.5),
        (GERMAN, "pmax", "2.5", 2.5),
        (GERMAN, "home", "0.125", 0.125),
        (GERMAN, "home", "1.000", 1.0),
        (ENGLISH, "pmax", "1,000", 1000.0),
        (ENGLISH, "pmax", "1.125", 1.125),
        (ENGLISH, "pmax", "2,5", 2.5),
        (ENGLISH, "pmax", "1,234.5", 1234.5),
        (ENGLISH, "aliens", "12,34,567", 1_234_567.0),
        (ENGLISH, "aliens", "1e3", 1000.0),
        (ENGLISH, "aliens", "２００", 200.0),
        (ENGLISH, "aliens", "٢٠٠", 200.0),
        (ENGLISH, "aliens", "२००", 200.0),
        (ENGLISH, "aliens", "1 000", 1000.0),
        (ENGLISH, "aliens", "1’000", 1000.0),
        (ENGLISH, "pmax", "7。5", 7.5),
        (ENGLISH, "pmax", "\u{200F}٧٫٥", 7.5),
        (FRENCH, "pmax", "1\u{202F}000,5", 1000.5),
    ] {
        let page = typed(marks, name, text);
        assert_eq!((value(&page, name), page.screen().stale), (expected, false), "{text}");
    }
}

#[test]
fn where_that_leaves_doubt_the_reader_is_asked_and_each_answer_is_taken() {
    for (marks, name, text, readings) in [
        (ENGLISH, "aliens", "1.000", &[1000.0, 1.0][..]),
        (ENGLISH, "aliens", "1.200", &[1200.0]),
        (GERMAN, "aliens", "1,000", &[1000.0, 1.0]),
        (GERMAN, "pmax", "1.125", &[1125.0, 1.125]),
        (FRENCH, "pmax", "2.500", &[2500.0, 2.5]),
    ] {
        for (nth, &expected) in readings.iter().enumerate() {
            let mut page = typed(marks, name, text);
            let asked = page.control(name).unwrap().alerts.remove(0);
            assert_eq!((page.query().as_str(), asked.remedies.len()), ("v=1&types=3", readings.len()), "{text}");
            page.act(asked.remedies[nth].action.clone().unwrap());
            assert_eq!((value(&page, name), page.screen().stale), (expected, false), "{text}");
        }
    }
}

#[test]
fn what_is_no_number_is_refused_in_the_pages_words() {
    for (name, text, message) in [
        ("pmax", "1,23,4", "Price cap cannot be “1,23,4”. It must be a number."),
        ("pmax", "1 2", "Price cap cannot be “1 2”. It must be a number."),
        ("pmax", "-1", "Price cap cannot be “-1”. It must be 0 or more."),
        ("period", "0", "Period cannot be “0”. It must be above 0."),
        ("home", "", "Time at home cannot be empty. It must be a number from 0 to 1."),
    ] {
        assert_eq!(typed(ENGLISH, name, text).control(name).unwrap().alerts[0].message, message);
    }
}

#[test]
fn the_fields_of_an_import_take_thousands_and_a_decimal_comma() {
    let mut page = Page::at("?v=1");
    page.act(Action::Import(ImportStep::Read("a.csv".into(), b"quality\n1\n2\n3\n".as_slice().into())));
    let bins = ["1.000".to_owned(), String::new()];
    let choices = Choices { bins, rescale: true, range: "0,5..２".into(), ..Choices::default() };
    page.act(Action::Import(ImportStep::Choose(choices)));
    assert_eq!(page.scenario().get(Key::Quality), "0.5,1.25,2");
}
