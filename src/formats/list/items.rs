//! Reads the items of one table, and the sizes of its stock.

use super::columns::{Columns, Field};
use super::keyed;
use super::length::{Notation, Written};
use super::material::{Fate, Materials, Stuff};
use super::outline::Outline;
use super::report::{self, warn_of};
use super::row::{Row, Turning};
use super::sorting::Sorted;
use super::table::{Kind, Table};
use crate::document::Entry;
use crate::formats::error::{HeaderError, Place, ReadError, RowError};
use crate::formats::parse::Quantity;
use crate::formats::series::series;
use crate::formats::warnings::Warnings;
use crate::model::{Length, MAX_ITEMS, Size};
use crate::wording::words::{counted, quoted};

/// Divides a table into sections. `asked` is the user's choice of columns and `bin` the user's bin,
/// if any.
pub fn outline<'a>(table: &'a Table, asked: Option<&Columns>, bin: Option<Size>) -> Outline<'a> {
    let keyed = keyed::outline(table, asked);
    keyed.unwrap_or_else(|| Outline::of(table, asked, bin))
}

/// The rows of a list that are to be packed, before their sizes are read.
pub struct Selection<'a> {
    table: &'a Table,
    outline: &'a Outline<'a>,
    sorted: Sorted<'a>,
    rows: Vec<Row<'a>>,
    notation: Notation,
    pub stuff: Stuff<'a>,
    /// Says which rows were left out, and why.
    left_out: Vec<String>,
}

impl<'a> Selection<'a> {
    /// Picks the rows that are items of the `material`, or else of the list's only one.
    pub fn of(
        table: &'a Table,
        outline: &'a Outline<'a>,
        material: Option<&str>,
        bin: Option<Size>,
        warnings: &mut Warnings,
    ) -> Result<Self, ReadError> {
        if let Some(line) = table.open_quote {
            return Err(ReadError::on_line(line, RowError::UnclosedQuote));
        }
        outline.check(table)?;
        let sorted = Sorted::of(table, outline, bin)?;
        let materials = Materials::of(&sorted.items, outline);
        // Under a merged cell, the rows look as if they named nothing. That matters only if there
        // is something to choose between.
        let varies = materials.varies().contains(&true);
        for (row, _) in sorted.items.iter().filter(|_| table.sheet.is_some()) {
            for field in [Field::Material, Field::Thickness] {
                row.check(field).or_else(|error| match error {
                    ReadError::Row { cause: RowError::Merged { .. }, .. } if !varies => Ok(()),
                    error => Err(error),
                })?;
            }
        }
        let mut left_out = Vec::from_iter(
            [
                (&sorted.with_count_of_zero, "with a count of 0"),
                (&sorted.switched_off, "switched off"),
            ]
            .into_iter()
            .filter_map(|(rows, why)| report::left_out(rows, why)),
        );
        if sorted.items.is_empty() {
            return Err(ReadError::NoItems(match &left_out[..] {
                [] if outline.main().header.rows.is_empty() => "no row has sizes in it".into(),
                [] => format!(
                    "the header in {} has no rows with sizes under it",
                    table.row(outline.main().header.rows.end - 1).place()
                ),
                reasons => format!("the list has only {}", series(reasons, 2)),
            }));
        }
        let picked = materials.pick(material)?;
        let with_fate = |fates: &'static [Fate]| {
            let rows = sorted.items.iter().zip(&picked.fates);
            rows.filter(move |(_, fate)| fates.contains(fate)).map(|(&(row, _), _)| row)
        };
        let places = |fates| Vec::from_iter(with_fate(fates).map(|row| row.cells.place()));
        let unnamed = "for having no material or no thickness";
        warn_of(&places(&[Fate::Unnamed]), &format!("left out {unnamed}"), warnings);
        warn_of(
            &places(&[Fate::Presumed]),
            "taken to be of the list's only material and thickness",
            warnings,
        );
        let rows = Vec::from_iter(with_fate(&[Fate::Kept, Fate::Presumed]));
        if let Some(label) = &picked.label {
            let others = counted(sorted.items.len() - rows.len(), "row");
            left_out.push(format!("{others} not of {}", quoted(label)));
        }
        let stock = Vec::from_iter(sorted.stock.iter().map(|row| row.cells.place()));
        warn_of(&stock, "taken for stock, and not for items", warnings);
        report::warn_of_skipped(table, outline, &sorted, warnings);

        let notation = notation_of(table, sorted.items.iter().map(|&(row, _)| row));
        Ok(Self { table, outline, sorted, rows, notation, stuff: picked.stuff, left_out })
    }

    /// The rows of this table that are stock.
    pub fn stock(&self) -> &[Row<'a>] {
        &self.sorted.stock
    }

    /// The sizes of the stock of the items' material, with the length as the width. There are none
    /// if any cannot be read, or is in another unit than the items.
    pub fn sizes_of_stock(&self, stock: &[Row]) -> Vec<Size> {
        let (mut notation, quiet) = (self.notation, &mut Warnings::default());
        stock
            .iter()
            .filter_map(|row| row.sides())
            .flat_map(|sides| sides.both)
            .for_each(|side| notation.learn_from(side));
        if notation.converts_feet() != self.notation.converts_feet() {
            return Vec::new();
        }
        let is_usable = |row: &&Row| {
            Stuff::new(row.cell(Field::Material), row.cell(Field::Thickness)).may_be(&self.stuff)
                && !row.has_a_count_of_zero()
                && row.is_enabled().unwrap_or(true)
        };
        let rows = self.rows.iter().take(1).chain(stock.iter().filter(is_usable));
        let sizes =
            rows.map(|row| row.size(true, &mut notation, quiet)).collect::<Result<Vec<_>, _>>();
        sizes.map_or(Vec::new(), |sizes| sizes[1..].into())
    }

    /// The gap, if the table gives one.
    pub fn gap(&mut self, warnings: &mut Warnings) -> Result<Option<Length>, ReadError> {
        let Some((cells, at)) = self.outline.gap else { return Ok(None) };
        let written =
            Written { cells, name: "kerf", text: cells.get(at), kind: cells.kind(at), unit: None };
        self.notation.learn_from(written);
        self.notation.length(written, Quantity::Gap, warnings).map(Some)
    }

    /// Reads the items, and says in a sentence how. A length lies along x if `is_bin_wide`.
    pub fn read(
        mut self,
        is_bin_wide: bool,
        warnings: &mut Warnings,
    ) -> Result<(Vec<Entry>, String), ReadError> {
        self.check_units()?;
        let (mut items, mut across, mut unclear) = (Vec::new(), Vec::new(), Vec::new());
        for &row in &self.rows {
            if self.table.sheet.is_some() {
                let matters = |&(_, field): &(usize, Field)| {
                    field.is_side() || matches!(field, Field::Count | Field::Rotate | Field::Grain)
                };
                row.header
                    .columns
                    .used()
                    .filter(matters)
                    .try_for_each(|(_, field)| row.check(field))?;
            }
            let size = row.size(is_bin_wide, &mut self.notation, warnings).map_err(|error| {
                let mut sides = row.header.columns.used().filter(|(_, field)| field.is_side());
                let has_none = sides.all(|(at, _)| row.cells.get(at).is_empty());
                if has_none { row.cells.error(RowError::NoSizes) } else { error }
            })?;
            let count = row.count(&self.notation, warnings)?;
            if count > MAX_ITEMS - items.len() {
                return Err(row.cells.error(RowError::TooManyItems));
            }
            let turning = row.turning();
            let rotate = match turning {
                Turning::Allowed => Some(true),
                Turning::Forbidden | Turning::Across => Some(false),
                Turning::Unsaid | Turning::Unclear => None,
            };
            across.extend((turning == Turning::Across).then(|| row.cells.place()));
            unclear.extend((turning == Turning::Unclear).then(|| row.cells.place()));
            let name = row.name().map(|name| match name.contains('\r') {
                true => name.replace("\r\n", "\n").into(),
                false => name.into(),
            });
            items.extend(std::iter::repeat_n(Entry { name, rotate, ..Entry::new(size) }, count));
        }
        warn_of(
            &across,
            "kept from turning, but not laid across the bin: swap the sides of an item whose grain runs across it",
            warnings,
        );
        warn_of(
            &unclear,
            "left to --rotate, because the column about turning says neither yes nor no",
            warnings,
        );
        self.warn_of_the_rest(warnings);
        let summary = self.summary(items.len());
        Ok((items, summary))
    }

    /// Checks the units that headers and rows of units give.
    fn check_units(&mut self) -> Result<(), ReadError> {
        let header = self.rows[0].header;
        let sides = header.columns.used().filter(|(_, field)| field.is_side());
        let mut units =
            Vec::from_iter(sides.filter_map(|(at, field)| Some((field, header.title(at)?.unit?))));
        units.sort_by_key(|&(field, _)| field != Field::Width);
        if let [(_, first), (_, second)] = units[..] {
            let (cells, mut trial) = (self.table.row(header.rows.end - 1), self.notation);
            let mixed = HeaderError::MixedUnits { widths: first.name(), heights: second.name() };
            trial
                .agree(first, cells)
                .and(trial.agree(second, cells))
                .map_err(|_| cells.error(mixed))?;
        }
        let of_titles = units.iter().map(|&(_, unit)| (self.rows[0].cells, unit));
        let mut all = of_titles.chain(self.sorted.units.iter().copied());
        all.try_for_each(|(cells, unit)| self.notation.agree(unit, cells))
    }

    fn warn_of_the_rest(&self, warnings: &mut Warnings) {
        let places = |test: &dyn Fn(&Row) -> bool| -> Vec<Place> {
            self.rows.iter().filter(|row| test(row)).map(|row| row.cells.place()).collect()
        };
        warn_of(
            &places(&|row| row.cells.is_hidden()),
            "hidden or filtered out in the workbook, but read like the others",
            warnings,
        );
        if self.rows[0].header.columns.has(Field::Enabled) {
            let blank = places(&|row| {
                row.header.columns.has(Field::Enabled) && row.cell(Field::Enabled).is_empty()
            });
            let blank = if blank.len() < self.rows.len() { &blank[..] } else { &[] };
            warn_of(
                blank,
                "read, although not marked as enabled: write no to leave a row out",
                warnings,
            );
        }
        if self.notation.converts_feet() {
            warnings.add_once("the list mixes feet and inches, so its sizes were read in inches: give the bin in inches too".into());
        }
        for rows in self.rows.chunk_by(|a, b| std::ptr::eq(a.header, b.header)) {
            report::warn_of_ignored(rows[0].header, rows, warnings);
        }
    }

    fn summary(&self, items: usize) -> String {
        const MOST_HEADERS: usize = 3;
        let mut readings = Vec::new();
        for rows in self.rows.chunk_by(|a, b| std::ptr::eq(a.header, b.header)) {
            let has_length = rows[0].sides().is_some_and(|sides| sides.has_length);
            let reading = report::columns(rows[0].header, has_length);
            if !readings.contains(&reading) && readings.len() < MOST_HEADERS {
                readings.push(reading);
            }
        }
        let (rows, items) = (counted(self.rows.len(), "row"), counted(items, "item"));
        let read = format!("read {rows} as {items}: {}", readings.join("; further down, "));
        match &self.left_out[..] {
            [] => read,
            reasons => format!("{read}; left out {}", series(reasons, reasons.len())),
        }
    }
}

fn notation_of<'a>(table: &Table, rows: impl Iterator<Item = Row<'a>>) -> Notation {
    let mut notation = Notation::new(table.delimiter());
    let sides = rows.filter_map(Row::sides).flat_map(|sides| sides.both);
    sides
        .filter(|side| side.kind != Kind::UnsavedFormula)
        .for_each(|side| notation.learn_from(side));
    notation
}
