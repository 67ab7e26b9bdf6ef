//! The reader's own menu, as fields.

use yew::prelude::*;

use crate::app::screen::Editor;
use crate::ui::widgets::{Button, Of, TextInput, complaint, hint};

#[component]
pub fn MenuEditor(Of { of: editor }: &Of<Editor>) -> Html {
    html! {
        <fieldset class="card editor" aria-label="Edit your menu" disabled={editor.disabled}>
            <h3>{ "Edit your menu" }</h3>
            { hint("A negative fee is a bonus that you pay the owner.") }
            <div class="items">
                if !editor.rows.is_empty() {
                    { hint("Item") }{ hint("Price") }{ hint("Fee") }<div />
                }
                for (index, ([price, fee], remove)) in editor.rows.iter().enumerate() {
                    <key={index}>
                        <p>{ index + 1 }</p>
                        <TextInput of={price.clone()} />
                        <TextInput of={fee.clone()} />
                        <Button class="link" of={remove.clone()} />
                    </>
                }
            </div>
            for alert in &editor.alerts { { complaint(alert) } }
            <div class="row">for offer in &editor.offers { <Button of={offer.clone()} /> }</div>
        </fieldset>
    }
}
