//! Tables on the page.

use yew::prelude::*;

use super::download::{CSV, File};
use super::widgets::{button, hint, subscripted, tag};
use crate::chart::{Cell, Table};

/// A table that stands alone, with its title and export.
pub fn table_card(table: &std::rc::Rc<Table>, save: &Callback<File>) -> Html {
    let saved = table.clone();
    let on_save = save.reform(move |_| File::text(&saved.name, CSV, saved.to_csv()));
    let class = if table.wide { "card wide" } else { "card" };
    html! {
        <figure {class} data-name={table.name.clone()}>
            <figcaption><h3>{ &table.title }</h3></figcaption>
            { hint(&table.summary) }
            { (!table.rows.is_empty()).then(|| table_body(table)) }
            <div class="row tools">{ button("", "CSV", Some(format!("Save {} as CSV", table.title)), Some(on_save)) }</div>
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
