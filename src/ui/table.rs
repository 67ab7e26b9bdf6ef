//! Tables on the page.

use std::rc::Rc;

use yew::prelude::*;

use super::download::{CSV, File};
use super::store::use_store;
use super::widgets::{Of, hint, subscripted, tag};
use crate::chart::{Cell, Table};

/// A table that stands alone, with its title and export.
#[component]
pub fn TableCard(Of { of: table }: &Of<Rc<Table>>) -> Html {
    let (store, saved) = (use_store(), table.clone());
    let onclick = move |_| store.save(File::new(&saved.name, CSV, saved.to_csv()));
    html! {
        <figure class={classes!("card", table.wide.then_some("wide"))} data-name={table.name.clone()}>
            <figcaption><h3>{ &table.title }</h3></figcaption>
            { hint(&table.summary) }
            { (!table.rows.is_empty()).then(|| table_body(table)) }
            <div class="row tools downloads">
                <button type="button" aria-label={format!("Save {} as CSV", table.title)} {onclick}>{ "CSV" }</button>
            </div>
        </figure>
    }
}

pub fn table_body(table: &Table) -> Html {
    let numeric = |column: usize| column > 0 && table.rows.iter().any(|row| row[column].number().is_some());
    let classes: Vec<_> = (0..table.columns.len()).map(|column| numeric(column).then_some("number")).collect();
    let texts: Vec<_> = (0..table.columns.len()).map(|column| table.column_texts(column)).collect();
    let cell = |column: usize, scope: Option<&'static str>, content: Html| match scope {
        Some(scope) => html! { <th {scope} class={classes[column]}>{ content }</th> },
        None => html! { <td class={classes[column]}>{ content }</td> },
    };
    let heading = |(column, title): (usize, &String)| cell(column, Some("col"), title.into());
    let row = |(index, row): (usize, &Vec<Cell>)| {
        let cells = row.iter().enumerate().map(|(column, value)| {
            let content = match value {
                Cell::Tag(tone, text) => tag(*tone, text),
                Cell::Formula(text) => html! { <i>{ subscripted(text) }</i> },
                _ => texts[column][index].as_str().into(),
            };
            cell(column, (column == 0).then_some("row"), content)
        });
        html! { <tr class={matches!(row[0], Cell::Total(_)).then_some("total")}>{ for cells }</tr> }
    };
    html! {
        <div class="scroller" role="group" tabindex="0" aria-label={format!("Table of {}", table.title)}>
            <table>
                <thead><tr>{ for table.columns.iter().enumerate().map(heading) }</tr></thead>
                <tbody>{ for table.rows.iter().enumerate().map(row) }</tbody>
            </table>
        </div>
    }
}
