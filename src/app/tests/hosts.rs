//! What a course system adds to the address, and what a reload keeps.

use super::{Page, Stored};
use crate::app::Action;
use crate::scenario::View;

const LESSON: &str = "v=1&aliens=60&title=Week%203";

fn notices(own: &str, address: &str) -> Vec<String> {
    Page::open(own, address, Stored::default()).screen().answer.notices
}

#[test]
fn a_hosts_keys_pass_in_silence_and_slips_do_not() {
    for address in ["?embed=1", "?forcedownload=0", "?verifier=a&wrap=1", "?X-Amz-Signature=1"] {
        assert_eq!(notices("", address), [""; 0], "{address}");
    }
    assert_eq!(notices(LESSON, "?course_id=7&id=2"), [""; 0]);
    assert_eq!(notices("", "?course_id=7").len(), 1);
    assert!(notices(LESSON, "?alines=7")[0].contains("aliens"));
}

#[test]
fn the_hosts_query_stays_as_it_is_and_a_reload_finds_the_changes() {
    let mut page = Page::open(LESSON, "?Expires=5&Signature=a%2Fb~&utm_source=mail", Stored::default());
    page.type_in("aliens", "200");
    assert_eq!(page.address, "?Expires=5&Signature=a%2Fb~#v=1&aliens=200&title=Week%203");
    let reloaded = Page::open(LESSON, &page.address, Stored::default());
    assert_eq!((reloaded.query(), reloaded.screen().answer.notices), (page.query(), Vec::new()));
}

#[test]
fn a_lesson_that_remembers_leaves_its_address_alone() {
    let address = "?preset=case2&remember=1";
    let mut page = Page::at(address);
    page.type_in("aliens", "200");
    page.act(Action::Show(View::Why));
    assert_eq!(page.address, address);
    assert_eq!(Page::open("", "?preset=case1&remember=1", page.stored.clone()).query(), "v=1&peak=0.1&remember=1");

    let mut reloaded = page.reloaded();
    assert_eq!(reloaded.query(), "v=1&aliens=200&view=why&remember=1");
    reloaded.act(Action::Reset);
    assert_eq!(reloaded.reloaded().query(), "v=1&view=why&remember=1");
}

#[test]
fn damaged_storage_leaves_the_lesson_as_it_is() {
    for text in ["?v=1&aliens=many", "wifi-contracts work 2\nwork scenario.aliens=many", "wifi-contracts work 3\n", ""]
    {
        let stored = Stored { texts: [("?v=1&remember=1".to_owned(), text.to_owned())].into(), ..Stored::default() };
        assert_eq!(Page::open("v=1&remember=1", "", stored).query(), "v=1&remember=1");
    }
}
