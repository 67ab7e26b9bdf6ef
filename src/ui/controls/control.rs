//! The control of one key.

use yew::prelude::*;

use crate::app::screen::{Control, Input};
use crate::ui::widgets::{Button, Of, Select, Slider, TextInput, complaint, hint, subscripted};

#[component]
pub fn KeyControl(Of { of: control }: &Of<Control>) -> Html {
    let spec = control.entry.key.spec();
    let aside = if control.aside.is_empty() { String::new() } else { format!(" ({})", control.aside) };
    html! {
        <div class={classes!("control", control.track.is_some().then_some("slider"))}>
            <label for={control.entry.to_string()} title={spec.help}>{ spec.label }<var>{ subscripted(&aside) }</var></label>
            if let Some(track) = &control.track { <Slider of={track.clone()} /> }
            { match &control.input {
                Input::Text(field) => html! { <TextInput of={field.clone()} /> },
                Input::Choice(picker) => html! { <Select of={picker.clone()} /> },
            } }
            { hint(&control.remark) }
            if control.explained { { hint(spec.help) } }
            if !control.offers.is_empty() {
                <div class="row hint">for offer in &control.offers { <Button class="link" of={offer.clone()} /> }</div>
            }
            for alert in &control.alerts { { complaint(alert) } }
        </div>
    }
}
