//! Share, Embed and "Download this lesson".

mod builder;
mod preview;

use gloo::timers::callback::Timeout;
use wasm_bindgen::prelude::*;
use yew::prelude::*;

use super::dialog::{Dialog, selected_text};
use super::download::{self, File};
use super::host::when_settled;
use super::store::{Store, use_store};
use super::widgets::{Folding, hint};
use crate::app::builder::Builder;
use crate::app::screen::{Fold, tab_title};
use crate::app::{Action, Panel, snippet};
use crate::scenario::Scenario;
use builder::EmbedBuilder;

const TOAST_MILLISECONDS: u32 = 4000;
const IS_A_FILE: &str = "This page is a file on your computer, so its link works only here. To share it, use Download this lesson and send the file.";
const NO_CLIPBOARD: &str = "This site blocks the clipboard. The link is selected, ready to copy.";

/// What came of pressing a button. It can stand over the builder, which keeps what was ticked.
#[derive(Clone, PartialEq)]
enum Message {
    Copied,
    /// A link to copy by hand, and the reason.
    Link(AttrValue, &'static str),
    NoLink(String),
    NotSaved(String),
}

#[derive(Properties, PartialEq)]
pub struct MenuProps {
    pub fold: Fold,
    pub builder: Option<Builder>,
    pub has_draft: bool,
    /// The entries that follow these three.
    pub children: Html,
}

/// The toolbar's menu. It stays open under its dialogs, so that the focus has somewhere to go back to.
#[component]
pub fn ShareMenu(MenuProps { fold, builder, has_draft, children }: &MenuProps) -> Html {
    let store = use_store();
    let message = use_state(|| None::<Message>);
    let tell = use_callback(message.setter(), |told, message| message.set(told));
    use_effect_with((*message == Some(Message::Copied), tell.clone()), |(copied, tell)| {
        let tell = tell.clone();
        let timer = copied.then(|| Timeout::new(TOAST_MILLISECONDS, move || tell.emit(None)));
        move || drop(timer)
    });
    let on_share = use_callback((store.clone(), tell.clone()), |_, (store, tell)| share(store, tell.reform(Some)));
    let download = use_callback((store.clone(), tell.clone()), |lesson: Scenario, (store, tell)| {
        download(store, &lesson, tell.reform(Some));
    });
    let toggle_builder = store.on(|()| Action::Toggle(Panel::Builder));
    let download_this = download.reform(move |_: MouseEvent| store.state().scenario().clone());
    let on_close = tell.reform(|()| None);
    let dialog = match (*message).clone() {
        None | Some(Message::Copied) => Html::default(),
        Some(Message::Link(text, why)) => html! {
            <Dialog heading="Share" {on_close}><p>{ why }</p>{ selected_text("Share", text, None) }</Dialog>
        },
        Some(Message::NoLink(why)) => html! {
            <Dialog heading="Share" {on_close}>
                <p>{ why }</p>
                <div class="row"><button type="button" class="primary" onclick={&download_this}>{ "Download this lesson" }</button></div>
            </Dialog>
        },
        Some(Message::NotSaved(cause)) => html! {
            <Dialog heading="The lesson could not be saved" {on_close}><p class="error" role="alert">{ cause }</p></Dialog>
        },
    };
    html! {
        <div class="row share">
            <Folding of={*fold} class="menu" summary={html! { "Share and more" }}>
                <div>
                    <button type="button" onclick={on_share}>{ "Share" }</button>
                    <button type="button" onclick={toggle_builder.reform(drop)}>{ "Embed" }</button>
                    <button type="button" onclick={download_this}>{ "Download this lesson" }</button>
                    if *has_draft { { hint("Share and Download leave out your choices in Embed. To keep them, download from there.") } }
                    { children.clone() }
                </div>
            </Folding>
            <span class="toast" aria-live="polite">if *message == Some(Message::Copied) { { "Link copied" } }</span>
            <div class="overlays">
                if let Some(builder) = builder {
                    <Dialog class="wide" heading="Embed this lesson" on_close={toggle_builder}>
                        <EmbedBuilder builder={builder.clone()} on_download={download} />
                    </Dialog>
                }
                { dialog }
            </div>
        </div>
    }
}

fn share(store: &Store, tell: Callback<Message>) {
    let (scenario, host) = (store.state().scenario().clone(), store.host().clone());
    store.host().with_addresses(move |addresses| match snippet::link(&scenario, &addresses) {
        Err(why) => tell.emit(Message::NoLink(why)),
        Ok(link) => when_settled(&host.copy(&link), move |copied| {
            tell.emit(match copied == Ok(JsValue::TRUE) {
                _ if snippet::is_file(&link) => Message::Link(link.into(), IS_A_FILE),
                false => Message::Link(link.into(), NO_CLIPBOARD),
                true => Message::Copied,
            });
        }),
    });
}

fn download(store: &Store, lesson: &Scenario, tell: Callback<Message>) {
    let (stem, saver) = (snippet::file_stem(lesson), store.clone());
    when_settled(&store.host().lesson_file(&lesson.to_tail(), &tab_title(lesson)), move |file| match file {
        Ok(text) => saver.save(File::new(&stem, download::HTML, text)),
        Err(error) => tell.emit(Message::NotSaved(error.unchecked_into::<js_sys::Error>().message().into())),
    });
}
