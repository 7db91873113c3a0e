//! Tells the user how a list was read: which column was taken for what, and what was left out.

use super::columns::Field;
use super::header::Header;
use super::number::{is_digits, is_number};
use super::outline::{Outline, Section};
use super::row::Row;
use super::sorting::Sorted;
use super::table::{Cells, Table};
use super::title::Title;
use super::vocabulary::Word;
use crate::formats::error::{Place, places};
use crate::formats::series::{series, was};
use crate::formats::warnings::Warnings;
use crate::wording::words::{counted, quoted};

/// Warns of some rows, if there are any. The sentence is their numbers, "was" or "were", and `rest`.
pub fn warn_of(rows: &[Place], rest: &str, warnings: &mut Warnings) {
    if !rows.is_empty() {
        warnings.add_once(format!("{} {} {rest}", places(rows), was(rows.len())));
    }
}

/// Warns of the rows that hold no items.
pub fn warn_of_skipped(table: &Table, outline: &Outline, sorted: &Sorted, warnings: &mut Warnings) {
    let has_header = !outline.main().header.rows.is_empty();
    let (mut titles, mut settings) = (Vec::new(), Vec::new());
    for cells in table.rows_in(outline.preface.clone()).chain(outline.unread.iter().copied()) {
        let is_setting = |cell| Title::of(cell).has_any(&[Word::Kerf, Word::Stock]);
        let is_of_stock = |section: &Section| {
            section.is_stock
                && section.headings.iter().any(|heading| heading.number() == cells.number())
        };
        if outline.sections.first().is_some_and(is_of_stock) {
            continue;
        }
        let has_digits = |cell: &str| cell.contains(|c: char| c.is_ascii_digit());
        let is_unread = outline.preface.is_empty() && is_number(cells.get(1));
        if is_unread
            || cells.numbers() > 1
            || cells.filled().any(is_setting) && cells.filled().any(has_digits)
        {
            settings.push(cells.place());
        } else if !has_header {
            titles.push(cells.place());
        }
    }
    warn_of(&titles, "skipped as a title", warnings);
    warn_of(&settings, "not read: --bin gives the size of a sheet, and --gap a kerf", warnings);
    let in_preface = table.rows_in(outline.preface.clone()).count();
    let first_line = table.rows_in(in_preface..in_preface + 1).map(Cells::number).next();
    let of_items = outline.sections.iter().filter(|section| !section.is_stock);
    let headings = of_items.flat_map(|section| &section.headings);
    let headings =
        headings.filter(|cells| Some(cells.number()) > first_line).map(|cells| cells.place());
    warn_of(&Vec::from_iter(headings), "skipped as a heading or a note", warnings);
    warn_of(&sorted.totals, "skipped as a row of totals", warnings);
    warn_of(&sorted.notes, "skipped for having no sizes and no count", warnings);
    warn_of(&sorted.longer, "read without the cells that lie beyond the columns", warnings);
}

/// Warns of each ignored column that the user may expect to have an effect. `rows` are the items
/// under the header.
pub fn warn_of_ignored(header: &Header, rows: &[Row], warnings: &mut Warnings) {
    let (count, mut whole) = (header.columns.position(Field::Count), Vec::new());
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0).min(header.titles.len());
    let ignored = (header.asked..width).filter(|&at| header.columns.at(at).is_none());
    for at in ignored {
        let (title, name) = (&header.titles[at].title, column_name(header, at));
        let mut values = rows.iter().map(|row| row.cells.get(at)).filter(|cell| !cell.is_empty());
        let first = values.clone().next();
        if first.is_none() {
            continue;
        }
        let is_whole = |cell: &str| is_digits(cell.strip_suffix(".0").unwrap_or(cell));
        let differs_from =
            |used: usize| rows.iter().any(|row| row.cells.get(at) != row.cells.get(used));
        let why = match (Field::named_by(title), count) {
            _ if title.len() == 1 && title.has_only(&[Word::Position]) => {
                "a list does not place items".into()
            }
            _ if title.has(Word::Kerf) => "--gap gives a kerf".into(),
            _ if is_about_material(header, title)
                && values.clone().any(|cell| Some(cell) != first) =>
            {
                "its rows differ, but all go in one bin".into()
            }
            (Some(Field::Count), Some(used)) if !title.has(Word::Amount) && differs_from(used) => {
                format!("{} is the count", column_name(header, used))
            }
            (Some(field), _) if field.is_side() && may_be_a_side(header, field, title) => {
                "two other columns are the sides; --columns chooses others".into()
            }
            (
                Some(field @ (Field::Rotate | Field::Grain | Field::Enabled | Field::Disabled)),
                _,
            ) if !header.columns.has(field) => {
                format!(
                    "if it is meant as \"{}\", give it that title, and yes or no in its cells",
                    field.name()
                )
            }
            (field, None)
                if !field.is_some_and(|field| field.is_side() || field == Field::Thickness)
                    && values.all(is_whole) =>
            {
                whole.push(name);
                continue;
            }
            _ => continue,
        };
        warnings.add(|| format!("the column {name} was ignored: {why}"));
    }
    let advice = "call it qty, or name it with --columns";
    match &whole[..] {
        [] => {}
        [name] => warnings.add(|| {
            format!("the column {name} was ignored, so each row is one item: if it is the count, {advice}")
        }),
        names => warnings.add(|| {
            let names = series(names, 8);
            format!("the columns {names} were ignored, so each row is one item: if one is the count, {advice}")
        }),
    }
    if let Some(at) = count
        && (header.presumed_count == count
            || at >= header.asked
                && header.title(at).is_some_and(|title| title.has_unknown || title.has(Word::Per)))
    {
        let name = column_name(header, at);
        warnings.add(|| format!("the column {name} was taken for the count: if it is not, skip it with _ in --columns"));
    }
}

/// Whether an ignored column may be the side that is cut: a third one, or a raw one that lost to
/// another. A finished size beside a raw one is not.
fn may_be_a_side(header: &Header, field: Field, title: &Title) -> bool {
    let is_third = field != Field::Size
        && !header.columns.has(field)
        && title.has_only(&[Word::Length, Word::Width, Word::Height]);
    is_third || title.has_any(&[Word::Raw, Word::Stock])
}

/// Whether an ignored column may say what the items are cut from. A colour does so only in a list
/// that names materials.
fn is_about_material(header: &Header, title: &Title) -> bool {
    let is_colour = title.has(Word::Colour) && title.has_only(&[Word::Colour]);
    title.head() == Some(Word::Material) || is_colour && header.columns.has(Field::Material)
}

/// Names a column by its title, or else by its number, from 1.
pub fn column_name(header: &Header, column: usize) -> String {
    match header.text(column) {
        "" => format!("number {}", column + 1),
        text => quoted(text),
    }
}

/// Says which column was taken for what.
pub fn columns(header: &Header, has_length: bool) -> String {
    let along = if has_length { ", with the length along the bin's longer side" } else { "" };
    if header.rows.is_empty() {
        return format!(
            "the list has no header, so its columns were read as {}{along}",
            header.columns
        );
    }
    let source = |at: usize| match header.text(at) {
        "" => format!("column {}", at + 1),
        text => quoted(text),
    };
    let used =
        header.columns.used().map(|(at, field)| format!("{} from {}", field.name(), source(at)));
    let ignored = (0..header.titles.len()).filter(|&at| header.columns.at(at).is_none());
    let ignored = Vec::from_iter(
        ignored.map(|at| header.text(at)).filter(|text| !text.is_empty()).map(quoted),
    );
    let used = series(used, Field::ALL.len());
    match ignored.len() {
        0 => format!("{used}{along}"),
        count => format!("{used}{along}; {} {} ignored", series(ignored, 12), was(count)),
    }
}

/// Says which rows were left out and why, as in "2 rows with a count of 0 (lines 3 and 7)".
pub fn left_out(rows: &[Place], why: &str) -> Option<String> {
    (!rows.is_empty()).then(|| format!("{} {why} ({})", counted(rows.len(), "row"), places(rows)))
}
