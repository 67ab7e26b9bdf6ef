//! Pointers and keys on a chart.

use super::Page;
use crate::app::gesture::{Gesture, Phase, Press, Surface};
use crate::app::screen::Piece;
use crate::app::{Action, Change};
use crate::chart::{Chart, Rect, Scene, Window};
use crate::view::{Handling, distribution};

fn on(chart: &Chart, handling: &Handling, test: impl FnOnce(Surface)) {
    let scene = Scene::new(chart, Window::of(chart, None), Rect::between((0.0, 0.0), (600.0, 300.0)), 12.0);
    test(Surface { chart, scene: &scene, stops: &chart.stops(), handling });
}

fn on_chart(address: &str, name: &str, test: impl FnOnce(Surface)) {
    let pieces = Page::at(address).pieces();
    let (chart, handling) = pieces
        .iter()
        .filter_map(|piece| if let Piece::Chart(chart, handling) = piece { Some((chart, handling)) } else { None })
        .find(|(chart, _)| chart.name == name)
        .unwrap();
    on(chart, handling, test);
}

#[test]
fn a_quick_stroke_sets_every_bar_that_it_passes() {
    on(&distribution(&[9; 5], "", 0), &Handling::DrawBars { class: 0 }, |surface| {
        let (mut gesture, bar) =
            (Gesture::default(), |rank| Action::from(Change::DrawBar { class: 0, rank, owners: 4 }));
        assert_eq!(gesture.point(surface, Phase::Move, surface.scene.pixel((1.0, 4.0))), []);
        assert_eq!(gesture.point(surface, Phase::Down, surface.scene.pixel((1.0, 4.0))), [bar(0)]);
        assert_eq!(gesture.point(surface, Phase::Move, surface.scene.pixel((4.0, 4.0))), [1, 2, 3].map(bar));
        assert_eq!(gesture.point(surface, Phase::Up, (0.0, 0.0)), [Action::Commit]);
        assert_eq!(
            gesture.press(surface, Press::Up).unwrap()[0],
            Change::DrawBar { class: 0, rank: 3, owners: 10 }.into()
        );
    });
}

#[test]
fn a_finger_changes_the_bars_only_by_a_tap_or_a_sideways_stroke() {
    on(&distribution(&[9; 5], "", 0), &Handling::DrawBars { class: 0 }, |surface| {
        let (x, y) = surface.scene.pixel((1.0, 4.0));
        let touch = |moves: &[(Phase, f64, f64)]| {
            let mut gesture = Gesture::default();
            let steps = [(Phase::Touch, 0.0, 0.0)].iter().chain(moves);
            steps
                .flat_map(|&(phase, across, down)| gesture.point(surface, phase, (x + across, y + down)))
                .collect::<Vec<_>>()
        };
        let bar = |rank| Action::from(Change::DrawBar { class: 0, rank, owners: 4 });
        assert_eq!(touch(&[(Phase::Move, 3.0, -8.0), (Phase::Move, 12.0, -40.0), (Phase::Cancel, 0.0, 0.0)]), []);
        assert_eq!(touch(&[(Phase::Move, 0.0, -40.0), (Phase::Up, 0.0, -40.0)]), []);
        assert_eq!(touch(&[(Phase::Up, 1.0, 0.0)]), [bar(0), Action::Commit]);
        assert_eq!(touch(&[(Phase::Move, surface.scene.x.pixel(2.0) - x, 0.0)]), [bar(0), bar(1)]);
    });
}

#[test]
fn a_handle_is_picked_up_only_from_near_it() {
    on_chart("?preset=intro&view=play&menu=2:0,8:1", "your-menu", |surface| {
        let (mut gesture, (x, y)) = (Gesture::default(), surface.scene.pixel((8.0, 1.0)));
        gesture.point(surface, Phase::Down, (x - 100.0, y));
        assert!(!gesture.dragging);
        assert_eq!(gesture.point(surface, Phase::Down, (x - 10.0, y)), []);
        assert!(matches!(
            gesture.point(surface, Phase::Move, (x, y + 20.0))[..],
            [Action::Change(Change::DragItem(1, _))]
        ));
    });
}

#[test]
fn keys_walk_a_heat_map_and_enter_picks_its_row() {
    on_chart("?preset=intro&view=why", "payoffs", |surface| {
        let mut gesture = Gesture::default();
        for press in [Press::Left, Press::Down, Press::Up, Press::Up, Press::Right] {
            assert_eq!(gesture.press(surface, press), Some(Vec::new()));
        }
        assert_eq!(gesture.press(surface, Press::Enter), Some(vec![Action::PickCell(3, 1)]));
        assert!(gesture.press(surface, Press::Escape).is_none() && gesture.active.is_none());
    });
}
