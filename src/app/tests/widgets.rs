//! What `only` shows.

use super::Page;
use crate::app::Action;
use crate::app::builder::{Builder, Draft, Edit};
use crate::app::screen::{Piece, SectionPart, Tool};
use crate::scenario::{Key, View};
use crate::view::Handling;

fn names(pieces: &[Piece]) -> Vec<String> {
    let name = |piece: &Piece| match piece {
        Piece::Chart(chart, _) => Some(chart.name.clone()),
        Piece::Table(table) => Some(table.name.clone()),
        _ => None,
    };
    pieces.iter().filter_map(name).collect()
}

/// Its controls, and then its charts and tables.
fn shown(page: &Page) -> String {
    let widget = page.screen().widget.unwrap();
    let control = |part: &SectionPart| match part {
        SectionPart::Control(control) => control.entry.to_string(),
        _ => "bars".to_owned(),
    };
    let turnout = widget.tools.iter().any(|tool| matches!(tool, Tool::Track(..))).then(|| "actual".to_owned());
    turnout
        .into_iter()
        .chain(widget.controls.iter().map(control))
        .chain(names(&widget.pieces))
        .collect::<Vec<_>>()
        .join(",")
}

#[test]
fn a_widget_has_what_it_names_in_that_order_and_nothing_else() {
    let mut page = Page::at("?only=pmax,aliens,fee,ledger,sweep-bills,price,prices,fee");
    assert_eq!(shown(&page), "pmax,aliens,fee,ledger,sweep-bills,price,prices");
    let screen = page.screen();
    assert!(screen.toolbar.is_none() && screen.intro.is_none() && screen.controls.is_none() && screen.view.is_none());
    assert!(screen.answer.detail == crate::app::screen::Detail::Brief && screen.widget.unwrap().reset.is_none());
    page.type_in("aliens", "200");
    assert_eq!(page.screen().widget.unwrap().reset.unwrap().action, Some(Action::Reset));
}

#[test]
fn classes_bars_and_hidden_parts_carry_over() {
    assert_eq!(shown(&Page::at("?preset=mobility&only=home,counts,peak,home.3")), "home.1,home.2,bars,peak");
    assert_eq!(shown(&Page::at("?only=aliens,pmax,price,options&hide=pmax,why")), "aliens,price");
    assert_eq!(shown(&Page::at("?only=menu,mix")), "menu");
    assert!(matches!(Page::at("?only=menu&view=play").screen().widget.unwrap().pieces[..], [Piece::Editor(_)]));
}

#[test]
fn a_slip_is_named_and_never_leaves_a_blank() {
    let screen = Page::at("?only=prise,Fee").screen();
    let notice =
        |(typed, meant)| format!("only names \"{typed}\", which is no control or chart; the nearest is {meant}");
    assert_eq!(screen.answer.notices, [("prise", "price"), ("Fee", "fee")].map(notice));
    assert!(screen.widget.is_none() && screen.view.is_some());
}

#[test]
fn a_sweep_loads_a_point_only_into_a_control_that_is_there() {
    for (only, handling) in [("pmax", Handling::Read), ("aliens", Handling::LoadPoint)] {
        let pieces = Page::at(&format!("?only={only},sweep-bills")).screen().widget.unwrap().pieces;
        assert!(matches!(&pieces[..], [Piece::Chart(_, own)] if *own == handling), "{only}");
    }
}

#[test]
fn each_view_lists_exactly_its_charts_and_tables() {
    for view in View::TABS {
        let page = Page::at(&format!("?preset=humps&view={}", view.name()));
        let listed: Vec<_> = view.exhibits().iter().map(|exhibit| exhibit.0).collect();
        assert_eq!(names(&page.pieces()), listed);
    }
}

#[test]
fn each_ready_widget_shows_all_that_it_names_and_ticks_change_it() {
    let (scenario, mut draft) = (Page::at("?preset=case2").scenario().clone(), Draft::default());
    let builder = Builder::new(&scenario, &draft);
    assert_eq!((builder.lesson.to_query(), builder.previewed()), ("v=1&remember=1".into(), "v=1".into()));
    for (only, _) in &builder.shapes()[1..] {
        let page = Page::at(&format!("?only={only}"));
        assert_eq!(page.screen().tour.map_or_else(|| shown(&page), |_| "tour".to_owned()), *only);
    }
    draft.edit(Edit::Widget("aliens,price".into(), View::Contract), &scenario);
    for label in ["Fee by type", "Aliens"] {
        let ticks = Builder::new(&scenario, &draft).ticks();
        draft.edit(
            ticks.into_iter().flat_map(|table| table.1).find(|tick| tick.label == label).unwrap().seen.1,
            &scenario,
        );
    }
    assert_eq!(draft.lesson(&scenario).get(Key::Only), "price,fee");
}

#[test]
fn a_lock_on_the_launch_holds_its_sliders() {
    let live = |lock: &str| {
        let tools = Page::at(&format!("?only=actual,launch&lock={lock}")).screen().widget.unwrap().tools;
        tools.iter().filter(|tool| matches!(tool, Tool::Track(_, track) if !track.disabled)).count()
    };
    assert_eq!((live("theme"), live("launch")), (5, 0));
}
