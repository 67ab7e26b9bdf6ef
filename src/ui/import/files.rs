//! Gets a file's bytes from the browser.

use gloo::events::{EventListener, EventListenerOptions};
use js_sys::Uint8Array;
use wasm_bindgen::JsCast;
use web_sys::File;
use yew::prelude::*;

use crate::app::Action;
use crate::app::import::ImportStep;
use crate::data::table::check_size;
use crate::ui::host::when_settled;
use crate::ui::store::use_store;

/// Reads each file that it is given into the app, and then calls `on_done`.
#[hook]
pub fn use_loader(on_done: Callback<()>) -> Callback<File> {
    // An earlier file that arrives after a later one was asked for is ignored.
    let awaited = use_mut_ref(|| None::<File>);
    let store = use_store();
    use_callback((store, on_done), move |file: File, (store, on_done)| {
        let (store, on_done, awaited) = (store.clone(), on_done.clone(), awaited.clone());
        let finish = move |step| {
            store.act(Action::Import(step));
            on_done.emit(());
        };
        awaited.replace(Some(file.clone()));
        if let Err(error) = check_size(file.size() as u64) {
            return finish(ImportStep::Unreadable(file.name(), error.to_string()));
        }
        when_settled(&file.array_buffer(), move |contents| {
            if awaited.borrow().as_ref() == Some(&file) {
                finish(match contents {
                    Ok(bytes) => ImportStep::Read(file.name(), Uint8Array::new(&bytes).to_vec().into()),
                    Err(_) => ImportStep::Unreadable(file.name(), "it could not be opened; is it a folder?".to_owned()),
                });
            }
        });
    })
}

/// A file may be dropped anywhere on the explorer that holds `node`, where the browser would otherwise open it.
#[hook]
pub fn use_drops(node: &NodeRef, on_file: Callback<File>) {
    use_effect_with((node.clone(), on_file), |(node, on_file)| {
        let listen = |root: &web_sys::Node, name: &'static str, on_file: Option<Callback<File>>| {
            EventListener::new_with_options(root, name, EventListenerOptions::enable_prevent_default(), move |event| {
                let dragged = event.unchecked_ref::<DragEvent>().data_transfer();
                let Some(dragged) = dragged.filter(|dragged| dragged.types().includes(&"Files".into(), 0)) else {
                    return;
                };
                event.prevent_default();
                if let Some((on_file, file)) = on_file.as_ref().zip(dragged.files().and_then(|files| files.get(0))) {
                    on_file.emit(file);
                }
            })
        };
        let root = node.cast::<web_sys::Element>().and_then(|node| node.closest(".app").ok()?);
        let listeners =
            root.map(|root| [listen(&root, "dragover", None), listen(&root, "drop", Some(on_file.clone()))]);
        move || drop(listeners)
    });
}
