//! Draws a packing for the terminal, as a grid of letters with a key below it.

use std::fmt::{self, Display};

use crate::document::{Document, UNIT, whole_units};
use crate::model::{Length, Rect};
use crate::wording::words;

const LETTERS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
const MOST_COLUMNS: f64 = 76.0;
const MOST_ROWS: f64 = 38.0;

/// Draws each item with a letter or digit, blocked regions with `#` and empty space with dots. The
/// placed items must lie inside the bin.
pub fn text_picture(document: &Document) -> impl Display {
    let (width, height) = (document.bin.width as f64, document.bin.height as f64);
    // A character is about twice as tall as it is wide, so a row stands for the same length as two
    // columns. If all items have whole sizes, a row stands for at least one unit.
    let finest = (2.0 * width / MOST_COLUMNS).max(height / MOST_ROWS);
    let is_whole = document.items.iter().all(|item| whole_units(item.size).is_some());
    let per_row = if is_whole { finest.max(UNIT as f64) } else { finest };
    let column = move |x: Length| (2.0 * x as f64 / per_row).round() as usize;
    let row = move |y: Length| (y as f64 / per_row).round() as usize;
    let letter = |item: usize| char::from(LETTERS[item % LETTERS.len()]);

    let columns = column(document.bin.width).max(1);
    let mut grid = vec![vec!['.'; columns]; row(document.bin.height).max(1)];
    for region in &document.blocked {
        let rect = region.rect.intersection(Rect::at_origin(document.bin));
        if !rect.is_empty() {
            grid[row(rect.y)..row(rect.top)]
                .iter_mut()
                .for_each(|cells| cells[column(rect.x)..column(rect.right)].fill('#'));
        }
    }
    for (item, entry) in document.items.iter().enumerate() {
        let Some(rect) = entry.rect() else { continue };
        for cells in &mut grid[row(rect.y)..row(rect.top)] {
            cells[column(rect.x)..column(rect.right)].fill(letter(item));
        }
    }
    fmt::from_fn(move |f| {
        let edge = "-".repeat(columns);
        writeln!(f, "+{edge}+")?;
        for cells in grid.iter().rev() {
            writeln!(f, "|{}|", String::from_iter(cells))?;
        }
        writeln!(f, "+{edge}+")?;
        for (item, entry) in document.items.iter().enumerate().take(LETTERS.len()) {
            let Some(place) = entry.place else { continue };
            let at = words::point(place.rect(entry.size).corner());
            write!(f, "{}  {} at {at}", letter(item), words::size(entry.size))?;
            write!(f, "{}", if place.rotated { ", turned" } else { "" })?;
            write!(f, "{}", if entry.pinned { ", pinned" } else { "" })?;
            writeln!(
                f,
                "{}",
                entry
                    .name
                    .as_ref()
                    .map(|name| format!("  {}", words::plain(name)))
                    .unwrap_or_default()
            )?;
        }
        match document.items.len().saturating_sub(LETTERS.len()) {
            0 => Ok(()),
            more => writeln!(
                f,
                "and {} more, which reuse the letters; --json lists them all",
                words::grouped(more as u64)
            ),
        }
    })
}
