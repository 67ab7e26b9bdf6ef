//! The page from top to bottom.

use gloo::timers::callback::{Interval, Timeout};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::answer::AnswerBox;
use super::controls::Market;
use super::download::unsaved;
use super::figure::Ink;
use super::intro::Premise;
use super::store::{Store, Urgency};
use super::surroundings::use_surroundings;
use super::toolbar::Tools;
use super::tour::TourStep;
use super::views::{TabList, Viewer};
use super::widget::SmallWidget;
use super::widgets::{Button, paragraph, remark};
use crate::app::screen::{self, Screen};
use crate::app::snippet::PRODUCT;
use crate::app::{Action, Panel};
use crate::chart::Theme;

const AUTOPLAY_MILLISECONDS: u32 = 600;
/// The controls wait this long for an answer to share their render, and then go ahead without it.
const ANSWER_MILLISECONDS: u32 = 25;
/// Pixels to each CSS pixel, on paper.
const PRINT_DETAIL: f64 = 3.0;

#[derive(Properties, PartialEq)]
pub struct PageProps {
    pub store: Store,
    pub container: Element,
}

#[component]
pub fn Page(PageProps { store, container }: &PageProps) -> Html {
    let root = use_following(store);
    let surroundings = use_surroundings(container);

    let theme = screen::theme_of(&store.state()).unwrap_or(surroundings.theme);
    let ink = match surroundings.printing {
        true => Ink { theme: Theme::Light, pixel_ratio: surroundings.detail().max(PRINT_DETAIL) },
        false => Ink { theme, pixel_ratio: surroundings.detail() },
    };
    let screen = Screen::of(&store.state(), surroundings.room, theme);
    let is_building = screen.toolbar.as_ref().is_some_and(|toolbar| toolbar.builder.is_some());
    let menu_open = screen.toolbar.as_ref().is_some_and(|toolbar| toolbar.menu.open);
    let onkeydown = shortcuts(store, screen.can_undo, menu_open);
    // The menu would cover whatever else is pressed, or gets the focus.
    let on_leaving = store.on({
        let store = store.clone();
        move |event: Event| {
            (store.state().has_open_menu() && !is_within(&event, ".share, .overlays"))
                .then_some(Action::Toggle(Panel::More))
        }
    });
    let onpointerdown = on_leaving.reform(|event: PointerEvent| event.unchecked_into());
    let onfocusin = on_leaving.reform(|event: FocusEvent| event.unchecked_into());
    let workspace =
        classes!("workspace", screen.controls.is_none().then_some("alone"), screen.stale.then_some("stale"));
    let (tabs_above, tabs_beside) = if surroundings.room.narrow { (screen.tabs, None) } else { (None, screen.tabs) };
    html! {
        <ContextProvider<Store> context={store.clone()}>
        <ContextProvider<Ink> context={ink}>
            <div class={classes!("app", (ink.theme == Theme::Dark).then_some("dark"))} ref={root} lang="en" {onkeydown} {onpointerdown} {onfocusin}>
                <div class={classes!("page", screen.is_small.then_some("widget"))}>
                    if !screen.is_small || screen.title.is_some() {
                        <div class="masthead">
                            <h1>{ screen.title.as_deref().unwrap_or(PRODUCT) }</h1>
                            if let Some(toolbar) = screen.toolbar { <Tools of={toolbar} /> }
                        </div>
                    }
                    { paragraph("lesson-note", &screen.note) }
                    if let Some(intro) = screen.intro { <Premise of={intro} /> }
                    <div class={workspace}>
                        <AnswerBox of={screen.answer} />
                        // The keyboard meets them in the order in which they are read.
                        if let Some(tabs) = tabs_above { <TabList of={tabs} /> }
                        if let Some(controls) = screen.controls { <Market of={controls} /> }
                        if let Some(tabs) = tabs_beside { <TabList of={tabs} /> }
                        if let Some(view) = screen.view { <Viewer of={view} /> }
                        if let Some(widget) = screen.widget { <SmallWidget of={widget} /> }
                        if let Some(tour) = screen.tour { <TourStep of={tour} /> }
                    </div>
                    if let Some(reset) = screen.reset { <Button class="link reset" of={reset} /> }
                    <div class="overlays">
                        { remark(screen.remark.filter(|_| !is_building)) }
                        { store.unsaved().map(|(file, saving)| unsaved(file, saving, store.showing_unsaved())) }
                    </div>
                </div>
            </div>
        </ContextProvider<Ink>>
        </ContextProvider<Store>>
    }
}

/// Renders again when the state changes, and keeps autoplay's time. The root's `data-busy` follows the state at once.
#[hook]
fn use_following(store: &Store) -> NodeRef {
    let (render, root, timer) = (use_force_update(), use_node_ref(), use_mut_ref(|| None));
    let mark_busy = {
        let (root, store) = (root.clone(), store.clone());
        move || root.cast::<Element>().map(|root| root.set_attribute("data-busy", &store.state().is_busy().to_string()))
    };
    use_effect_with(store.clone(), move |store| {
        mark_busy();
        store.subscribe(Some(Callback::from(move |urgency| {
            mark_busy();
            let render = render.clone();
            if urgency == Urgency::Now {
                timer.take();
                render.force_update();
            } else if timer.borrow().is_none() {
                let (spent, late) = (timer.clone(), move || render.force_update());
                timer.replace(Some(Timeout::new(ANSWER_MILLISECONDS, move || {
                    spent.take();
                    late();
                })));
            }
        })));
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
    root
}

fn is_within(event: &Event, selector: &str) -> bool {
    matches!(event.target_unchecked_into::<Element>().closest(selector), Ok(Some(_)))
}

/// Ctrl+Z and Ctrl+Shift+Z, except in a field whose typing is no step of ours. Escape closes the menu.
fn shortcuts(store: &Store, can_undo: bool, menu_open: bool) -> Callback<KeyboardEvent> {
    store.on(move |event: KeyboardEvent| {
        let in_text = event.target_unchecked_into::<Element>().matches("[type=text]:not([name]), textarea, dialog *");
        match event.key().as_str() {
            "Escape" if menu_open && !is_within(&event, "dialog") => {
                event.prevent_default();
                let menu = event.target_unchecked_into::<Element>().closest(".menu").ok().flatten();
                let _ = menu
                    .and_then(|menu| menu.first_element_child())
                    .map(|summary| summary.unchecked_into::<HtmlElement>().focus());
                Some(Action::Toggle(Panel::More))
            }
            "z" | "Z" if can_undo && (event.ctrl_key() || event.meta_key()) && in_text == Ok(false) => {
                event.prevent_default();
                Some(if event.shift_key() { Action::Redo } else { Action::Undo })
            }
            _ => None,
        }
    })
}
