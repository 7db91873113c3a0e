//! Finds where a benchmark's bins and items are, among the layouts that collections use.

use super::lines::Line;
use crate::formats::error::{ReadError, RowError};
use crate::formats::parse::parse_count;

/// The lines that come before the items, with `/` between lines and a letter for each number: `n`
/// is the number of items' lines, `w` and `h` are the bin's sides, `m` is the number of bins' lines
/// and `_` is of no use here. `b` stands for `m` lines, each of which begins with a bin's sides.
const OPENINGS: [&str; 19] = [
    "n/wh", "wh/n", "whn", "nwh", "mn/b", "_/n/_/wh", "_/_/n/wh", "whn/_", "whn/__", "wh/n/_",
    "wh/n/__", "wh/n/_/_", "wh/n_", "m/b/n", "nm_/b", "_mn___/b", "n/w", "w/n", "n/w/h",
];

/// A bin's sides as they are written. A strip has no height.
#[derive(Clone, Copy, PartialEq)]
pub struct Bin<'a> {
    pub line: usize,
    pub width: &'a str,
    pub height: Option<&'a str>,
}

/// One problem in a file.
pub struct Problem<'a, 'b> {
    pub bins: Vec<Bin<'a>>,
    pub items: &'b [Line<'a>],
    /// Whether the file counts its kinds of bin, as those for cutting many sheets do. The items of
    /// such a file have demands.
    pub counts_bins: bool,
    /// The columns of the items' lines as `--columns` would give them, if the file says.
    pub columns: Option<&'static str>,
}

/// An opening that has been matched with a file's first lines.
struct Opened<'a, 'b> {
    /// Its items are all the remaining lines.
    problem: Problem<'a, 'b>,
    declared: usize,
    /// The line that gives the number of items.
    line: usize,
}

fn open<'a, 'b>(opening: &str, mut lines: &'b [Line<'a>]) -> Option<Opened<'a, 'b>> {
    let (mut bins, mut kinds, mut declared) = (Vec::<Bin>::new(), None, None);
    for letters in opening.split('/') {
        if letters == "b" {
            for line in lines.split_off(..kinds?)? {
                let [width, height, ..] = line.words[..] else { return None };
                bins.push(Bin { line: line.number, width, height: Some(height) });
            }
            continue;
        }
        let line = lines.split_off_first().filter(|line| line.words.len() == letters.len())?;
        for (letter, &word) in letters.chars().zip(&line.words) {
            match letter {
                'n' => declared = Some((parse_count(word).ok()?, line.number)),
                'm' => kinds = Some(parse_count(word).ok()?),
                'w' => bins.push(Bin { line: line.number, width: word, height: None }),
                'h' => bins.last_mut()?.height = Some(word),
                _ => {}
            }
        }
    }
    let (declared, line) =
        declared.filter(|_| lines.first().is_none_or(|item| item.words.len() > 1))?;
    let problem = Problem { bins, items: lines, counts_bins: kinds.is_some(), columns: None };
    Some(Opened { problem, declared, line })
}

/// Every way in which the lines can be one problem. They have the same items, but may differ in
/// their bins.
pub fn readings<'a, 'b>(lines: &'b [Line<'a>]) -> Vec<Problem<'a, 'b>> {
    let opened = OPENINGS.iter().filter_map(|opening| open(opening, lines));
    let whole = opened.filter(|opened| opened.declared == opened.problem.items.len());
    let mut problems = Vec::from_iter(whole.map(|opened| opened.problem));
    let first = problems.first().map(|problem| problem.items.len());
    problems.retain(|problem| Some(problem.items.len()) == first);
    problems
}

/// Why the lines are not a problem.
pub fn fault(lines: &[Line]) -> ReadError {
    // Only a number that has a line to itself is surely the number of items.
    let has_own_line = |opening: &&&str| opening.split('/').any(|letters| letters == "n");
    let opened = OPENINGS.iter().filter(has_own_line).find_map(|opening| open(opening, lines));
    match (opened, lines.first()) {
        (Some(Opened { problem, declared, line }), _) => ReadError::on_line(
            line,
            RowError::WrongItemCount { declared, found: problem.items.len() },
        ),
        (None, first) => {
            ReadError::on_line(first.map_or(1, |line| line.number), RowError::UnknownLayout)
        }
    }
}

/// The problems of an OR-Library file that begins with how many it holds.
pub fn collection<'a, 'b>(mut lines: &'b [Line<'a>]) -> Option<Vec<Problem<'a, 'b>>> {
    let [count] = lines.split_off_first()?.words[..] else { return None };
    let mut problems = Vec::new();
    while !lines.is_empty() {
        let Opened { problem, declared, .. } = open(OPENINGS[0], lines)?;
        lines = problem.items;
        problems.push(Problem { items: lines.split_off(..declared)?, ..problem });
    }
    (parse_count(count) == Ok(problems.len())).then_some(problems)
}

/// Whether this is the first line of a problem in a `.2bp` file of Berkey and Wang's, or Martello
/// and Vigo's, classes.
pub fn begins_a_class(line: &Line) -> bool {
    matches!(line.words[..], [_, "PROBLEM", "CLASS"])
}

/// The problems of a `.2bp` file. Each has four labelled lines, and gives heights before widths.
pub fn classes<'a, 'b>(lines: &'b mut [Line<'a>]) -> Result<Vec<Problem<'a, 'b>>, ReadError> {
    // The first item's line has a label too.
    let items = lines.iter_mut().filter(|line| !begins_a_class(line));
    items.for_each(|line| line.words.truncate(2));
    let problem = |lines: &'b [Line<'a>]| {
        let unknown = || ReadError::on_line(lines[0].number, RowError::UnknownLayout);
        let [_, count, _, bin, items @ ..] = lines else { return Err(unknown()) };
        let (Ok(declared), &[height, width]) = (parse_count(count.words[0]), &bin.words[..]) else {
            return Err(unknown());
        };
        if declared != items.len() {
            let cause = RowError::WrongItemCount { declared, found: items.len() };
            return Err(ReadError::on_line(count.number, cause));
        }
        let bins = vec![Bin { line: bin.number, width, height: Some(height) }];
        Ok(Problem { bins, items, counts_bins: false, columns: Some("height,width") })
    };
    lines.chunk_by(|_, next| !begins_a_class(next)).map(problem).collect()
}

/// The problem of a `.2kp` file of Egeblad and Pisinger's, whose lines begin with "dim," and "rect,".
pub fn knapsack<'a, 'b>(lines: &'b mut [Line<'a>]) -> Option<Problem<'a, 'b>> {
    for line in lines.iter_mut() {
        let words = line.words.iter().flat_map(|word| word.split(','));
        line.words = words.filter(|word| !word.is_empty()).collect();
    }
    let (bin, items) = lines.split_first()?;
    let ["dim", width, height] = bin.words[..] else { return None };
    let bins = vec![Bin { line: bin.number, width, height: Some(height) }];
    let is_item = |line: &Line| matches!(line.words[..], ["rect", _, _, _, _, _]);
    let columns = Some("_,_,width,height,_,count");
    (!items.is_empty() && items.iter().all(is_item)).then_some(Problem {
        bins,
        items,
        counts_bins: false,
        columns,
    })
}
