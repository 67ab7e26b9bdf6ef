//! Reads `.ods` as a stream. Calamine expands repeated rows and columns in memory, where a file of
//! a kilobyte can take gigabytes, and does not say which cells are percentages.

use std::collections::HashSet;
use std::io::{BufRead, BufReader, Read};

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::archive::{Archive, ENCRYPTED, Sheet, damaged};
use super::grid::{self, Grid};

/// A count of spaces is the one way for a cell's text to outgrow its markup.
const MAX_SPACES: usize = 16;

pub(super) fn is_spreadsheet(archive: &mut Archive) -> bool {
    const KIND: &[u8] = b"application/vnd.oasis.opendocument.spreadsheet";
    let mut kind = [0; KIND.len()];
    archive.by_name("mimetype").is_ok_and(|mut file| file.read_exact(&mut kind).is_ok()) && kind == KIND
}

pub(super) fn sheets(archive: &mut Archive, limit: usize) -> Result<Vec<Sheet>, String> {
    if let Ok(manifest) = archive.by_name("META-INF/manifest.xml") {
        let mut xml = Xml::new(BufReader::new(manifest));
        while let Ok(node) = xml.next() {
            if matches!(node, Node::Open(tag) if tag.local_name().as_ref() == "encryption-data") {
                return Err(ENCRYPTED.into());
            }
        }
    }
    let mut xml = Xml::new(BufReader::new(archive.by_name("content.xml").map_err(damaged)?));
    let mut grid = Grid::new(limit);
    let mut hidden_styles = HashSet::new();
    let mut style = None;
    loop {
        match xml.next()? {
            Node::Open(tag) => match tag.name().as_ref() {
                "style:style" => style = attribute(&tag, "style:name")?,
                "style:table-properties" if attribute(&tag, "table:display")?.as_deref() == Some("false") => {
                    hidden_styles.extend(style.take());
                }
                "table:table" => {
                    let hidden = attribute(&tag, "table:style-name")?.is_some_and(|name| hidden_styles.contains(&name));
                    match attribute(&tag, "table:name")? {
                        Some(name) if !hidden => {
                            table(&mut xml, &mut grid)?;
                            grid.end_sheet(&name)?;
                        }
                        _ => xml.skip()?,
                    }
                }
                _ => {}
            },
            Node::Close if xml.depth == 0 => return Ok(grid.into_sheets()),
            _ => {}
        }
    }
}

fn table(xml: &mut Xml<impl BufRead>, grid: &mut Grid) -> Result<(), String> {
    let depth = xml.depth;
    let mut row = 0usize;
    while xml.depth >= depth {
        let Node::Open(tag) = xml.next()? else { continue };
        match tag.name().as_ref() {
            "table:table-row" => {
                let end = row.saturating_add(count(&tag, "table:number-rows-repeated")?);
                let runs = runs(xml)?;
                // Empty rows, which come by the million, are only counted.
                for row in (row..end).take_while(|_| !runs.is_empty()) {
                    for (columns, text) in &runs {
                        columns.clone().try_for_each(|column| grid.put(row, column, text))?;
                    }
                }
                row = end;
            }
            "table:shapes" => xml.skip()?,
            _ => {}
        }
    }
    Ok(())
}

/// The rest of a row: each text, with the columns that repeat it.
fn runs(xml: &mut Xml<impl BufRead>) -> Result<Vec<(std::ops::Range<usize>, String)>, String> {
    let depth = xml.depth;
    let mut runs = Vec::new();
    let mut column = 0usize;
    while xml.depth >= depth {
        let Node::Open(tag) = xml.next()? else { continue };
        if !matches!(tag.name().as_ref(), "table:table-cell" | "table:covered-table-cell") {
            xml.skip()?;
            continue;
        }
        let columns = column..column.saturating_add(count(&tag, "table:number-columns-repeated")?);
        column = columns.end;
        let value = value(&tag)?;
        let shown = shown(xml)?;
        let text = value.unwrap_or_else(|| grid::text(&shown));
        if !text.is_empty() && !columns.is_empty() {
            runs.push((columns, text));
        }
    }
    Ok(runs)
}

/// A cell's stored value, where that is better than the rounded and localised text that it shows.
fn value(cell: &BytesStart) -> Result<Option<String>, String> {
    if attribute(cell, "calcext:value-type")?.as_deref() == Some("error") {
        return Ok(None);
    }
    let number = || Ok::<_, String>(attribute(cell, "office:value")?.and_then(|value| value.trim().parse().ok()));
    Ok(match attribute(cell, "office:value-type")?.as_deref() {
        Some("float" | "currency") => number()?.map(grid::number),
        Some("percentage") => number()?.map(grid::percentage),
        Some("boolean") => attribute(cell, "office:boolean-value")?.map(|value| grid::boolean(value == "true")),
        Some("date") => {
            attribute(cell, "office:date-value")?.map(|date| grid::text(date.trim_end_matches("T00:00:00")))
        }
        Some("time") => attribute(cell, "office:time-value")?.and_then(|time| seconds(&time)).map(grid::clock),
        _ => attribute(cell, "office:string-value")?.filter(|text| !text.is_empty()).map(|text| grid::text(&text)),
    })
}

/// The length of a duration such as `PT12H30M05S`.
fn seconds(duration: &str) -> Option<f64> {
    let (sign, duration) = duration.strip_prefix('-').map_or((1.0, duration), |rest| (-1.0, rest));
    let mut rest = duration.strip_prefix('P')?.replace('T', "");
    let mut seconds = 0.0;
    for (unit, length) in [('D', 86_400.0), ('H', 3600.0), ('M', 60.0), ('S', 1.0)] {
        if let Some((amount, after)) = rest.split_once(unit) {
            seconds += amount.parse::<f64>().ok()? * length;
            rest = after.to_owned();
        }
    }
    rest.is_empty().then_some(sign * seconds)
}

/// The rest of a cell: its paragraphs, without comments and drawings.
fn shown(xml: &mut Xml<impl BufRead>) -> Result<String, String> {
    let depth = xml.depth;
    let mut shown = String::new();
    while xml.depth >= depth {
        match xml.next()? {
            Node::Open(tag) => match tag.name().as_ref() {
                "text:p" | "text:h" if shown.is_empty() => {}
                "text:p" | "text:h" | "text:tab" | "text:line-break" => shown.push(' '),
                "text:s" => shown.push_str(&" ".repeat(count(&tag, "text:c")?.min(MAX_SPACES))),
                name if name.starts_with("text:") => {}
                _ => xml.skip()?,
            },
            Node::Text(text) if xml.depth > depth => shown.push_str(&text),
            _ => {}
        }
    }
    Ok(shown)
}

fn attribute(tag: &BytesStart, name: &str) -> Result<Option<String>, String> {
    let Some(attribute) = tag.try_get_attribute(name).map_err(damaged)? else { return Ok(None) };
    Ok(Some(unescape(&attribute.value).map_err(damaged)?.into_owned()))
}

fn count(tag: &BytesStart, name: &str) -> Result<usize, String> {
    attribute(tag, name)?.map_or(Ok(1), |count| count.parse().map_err(|_| damaged(format!("{name} is no count"))))
}

enum Node {
    Open(BytesStart<'static>),
    Close,
    Text(String),
}

/// A stream of nodes in which the end of the file is an error, so that no loop can outlast it.
struct Xml<R> {
    reader: quick_xml::Reader<R>,
    buffer: Vec<u8>,
    /// How many elements are open.
    depth: usize,
}

impl<R: BufRead> Xml<R> {
    fn new(source: R) -> Self {
        let mut reader = quick_xml::Reader::from_reader(source);
        reader.config_mut().expand_empty_elements = true;
        Self { reader, buffer: Vec::new(), depth: 0 }
    }

    fn next(&mut self) -> Result<Node, String> {
        loop {
            self.buffer.clear();
            return Ok(match self.reader.read_event_into(&mut self.buffer).map_err(damaged)? {
                Event::Start(tag) => {
                    self.depth += 1;
                    Node::Open(tag.into_owned())
                }
                Event::End(_) => {
                    self.depth = self.depth.saturating_sub(1);
                    Node::Close
                }
                Event::Text(text) => Node::Text(text.xml10_content().into_owned()),
                Event::CData(text) => Node::Text(text.xml10_content().into_owned()),
                Event::GeneralRef(name) => {
                    Node::Text(unescape(&format!("&{};", &*name)).map_err(damaged)?.into_owned())
                }
                Event::Eof => return Err(damaged("it ends too soon")),
                _ => continue,
            });
        }
    }

    /// Passes over the rest of the element that was just opened.
    fn skip(&mut self) -> Result<(), String> {
        let depth = self.depth;
        while self.depth >= depth {
            self.next()?;
        }
        Ok(())
    }
}
