//! The page from top to bottom.

use gloo::timers::callback::Interval;
use web_sys::Element;
use yew::prelude::*;

use super::answer::AnswerBox;
use super::controls::Market;
use super::download::unsaved;
use super::figure::Ink;
use super::intro::Intro;
use super::store::Store;
use super::surroundings::use_surroundings;
use super::toolbar::Tools;
use super::views::Viewer;
use super::widget::SmallWidget;
use super::widgets::paragraph;
use crate::app::screen::{self, PRODUCT, Screen};
use crate::app::{Action, Panel};
use crate::chart::Theme;

const QUESTION: &str = "What should a community network offer the people who share their Wi-Fi?";
const AUTOPLAY_MILLISECONDS: u32 = 600;
/// Pixels to each CSS pixel, on paper.
const PRINT_DETAIL: f64 = 3.0;

#[derive(Properties, PartialEq)]
pub struct PageProps {
    pub store: Store,
    pub container: Element,
}

#[component]
pub fn Page(PageProps { store, container }: &PageProps) -> Html {
    use_following(store);
    let surroundings = use_surroundings(container);

    let theme = screen::theme_of(&store.state().scenario).unwrap_or(surroundings.theme);
    let ink = match surroundings.printing {
        true => Ink { theme: Theme::Light, pixel_ratio: surroundings.detail().max(PRINT_DETAIL) },
        false => Ink { theme, pixel_ratio: surroundings.detail() },
    };
    let screen = Screen::of(&store.state(), surroundings.room, theme);
    let onkeydown =
        shortcuts(store, screen.can_undo, screen.toolbar.as_ref().is_some_and(|toolbar| toolbar.export.open));
    let workspace =
        classes!("workspace", screen.controls.is_none().then_some("alone"), screen.stale.then_some("stale"));
    html! {
        <ContextProvider<Store> context={store.clone()}>
        <ContextProvider<Ink> context={ink}>
            <div class={classes!("app", (ink.theme == Theme::Dark).then_some("dark"))} lang="en" data-busy={screen.busy.to_string()} {onkeydown}>
                <div class={classes!("page", screen.widget.is_some().then_some("widget"))}>
                    if screen.widget.is_none() || screen.title.is_some() { { masthead(screen.title.as_deref()) } }
                    { paragraph("lesson-note", &screen.note) }
                    if let Some(toolbar) = screen.toolbar { <Tools of={toolbar} /> }
                    if let Some(fold) = screen.intro { <Intro of={fold} /> }
                    <div class={workspace}>
                        <AnswerBox of={screen.answer} />
                        if let Some(controls) = screen.controls { <Market of={controls} /> }
                        if let Some(view) = screen.view { <Viewer of={view} /> }
                        if let Some(widget) = screen.widget { <SmallWidget of={widget} /> }
                    </div>
                    <div class="overlays">
                        { store.unsaved().map(|(file, saving)| unsaved(file, saving, store.showing_unsaved())) }
                    </div>
                </div>
            </div>
        </ContextProvider<Ink>>
        </ContextProvider<Store>>
    }
}

/// Renders again whenever the state changes, and keeps autoplay's time.
#[hook]
fn use_following(store: &Store) {
    let render = use_force_update();
    use_effect_with(store.clone(), move |store| {
        store.subscribe(Some(Callback::from(move |()| render.force_update())));
        let store = store.clone();
        move || store.subscribe(None)
    });
    let autoplay = store.state().autoplay;
    use_effect_with((store.clone(), autoplay), |(store, autoplay)| {
        let store = store.clone();
        let timer = autoplay.then(|| Interval::new(AUTOPLAY_MILLISECONDS, move || store.act(Action::Tick)));
        move || drop(timer)
    });
    let store = store.clone();
    use_effect(move || store.announce_solution());
}

fn masthead(title: Option<&str>) -> Html {
    html! {
        <div class="masthead">
            <h1>{ title.unwrap_or(PRODUCT) }</h1>
            if title.is_none() { <p class="question">{ QUESTION }</p> }
        </div>
    }
}

/// Ctrl+Z and Ctrl+Shift+Z, except in a text field, which has its own undo. Escape closes Export.
fn shortcuts(store: &Store, can_undo: bool, export_open: bool) -> Callback<KeyboardEvent> {
    store.on(move |event: KeyboardEvent| {
        let in_text = event.target_unchecked_into::<Element>().matches("[type=text], textarea, dialog *");
        match event.key().as_str() {
            "Escape" if export_open => {
                event.prevent_default();
                Some(Action::Toggle(Panel::Export))
            }
            "z" | "Z" if can_undo && (event.ctrl_key() || event.meta_key()) && in_text == Ok(false) => {
                event.prevent_default();
                Some(if event.shift_key() { Action::Redo } else { Action::Undo })
            }
            _ => None,
        }
    })
}
