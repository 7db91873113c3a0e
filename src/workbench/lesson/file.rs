//! The lesson file: TOML, version 1.

use serde::Deserialize;

use super::{Exercise, Lesson, LessonStep, Turn, Until};
use crate::document::{Document, Entry};
use crate::formats::{parse_gap, parse_size};
use crate::model::{Axis, Placement, Point, Size};
use crate::search::Method;
use crate::wording::words;
use crate::workbench::Marks;
use crate::workbench::study::Landmark;

const VERSION: i64 = 1;
const MOST_BYTES: usize = 1 << 20;
const MOST_STEPS: usize = 40;
const MOST_ITEMS: usize = 20;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct LessonText {
    id: String,
    title: String,
    step: Vec<toml::Table>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct StepText {
    say: String,
    task: String,
    hint: String,
    #[serde(default)]
    then: String,
    bin: String,
    #[serde(default)]
    items: Vec<String>,
    random: Option<usize>,
    #[serde(default)]
    show: Vec<Show>,
    exercise: ExerciseText,
}

#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
enum Show {
    Arrows,
    Points,
    Instruments,
}

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case", deny_unknown_fields)]
enum ExerciseText {
    Pack {},
    FindLoose {},
    Slide {},
    Spawn {
        item: usize,
        axis: AxisText,
    },
    Project {
        item: usize,
        axis: AxisText,
    },
    LeastPoint {},
    Solve {
        method: String,
        #[serde(default)]
        given: Vec<String>,
        path: Option<Vec<String>>,
    },
    Histogram {},
    Watch {
        method: String,
        #[serde(default)]
        given: Vec<String>,
        find: Landmark,
    },
    Race {},
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum AxisText {
    Horizontal,
    Vertical,
}

/// An error is a clause that names the step, or the line.
pub fn parse(text: &str) -> Result<Lesson, String> {
    if text.len() > MOST_BYTES {
        return Err("a lesson is larger than the limit of 1 MB".into());
    }
    let mut table: toml::Table = text.parse().map_err(|error| syntax(text, &error))?;
    match table.remove("version").and_then(|version| version.as_integer()) {
        Some(VERSION) => {}
        Some(newer @ 2..) => {
            return Err(format!(
                "the lesson has version {newer}, but this Packlab reads only up to version {VERSION}: upgrade it"
            ));
        }
        _ => return Err(format!("a lesson must begin with version = {VERSION}")),
    }
    let LessonText { id, title, step } = table.try_into().map_err(cause)?;
    if !(1..=MOST_STEPS).contains(&step.len()) {
        return Err(format!("a lesson must have from 1 to {MOST_STEPS} steps"));
    }
    let read = |(table, number): (toml::Table, usize)| {
        let text = table.try_into().map_err(cause);
        text.and_then(read_step).map_err(|why| format!("step {number}: {why}"))
    };
    let steps = step.into_iter().zip(1..).map(read).collect::<Result<_, _>>()?;
    Ok(Lesson { id, title: words::excerpt(&title), steps })
}

fn cause(error: toml::de::Error) -> String {
    words::plain(&error.to_string().trim().replace('\n', " "))
}

fn syntax(text: &str, error: &toml::de::Error) -> String {
    let before = error.span().and_then(|span| text.get(..span.start)).unwrap_or_default();
    let step = match before.lines().filter(|line| line.trim() == "[[step]]").count() {
        0 => String::new(),
        step => format!("step {step}, "),
    };
    format!("{step}line {}: {}", 1 + before.matches('\n').count(), words::plain(error.message()))
}

fn read_step(text: StepText) -> Result<LessonStep, String> {
    let StepText { say, task, hint, then, bin, items, random, show, exercise } = text;
    if !(1..=MOST_ITEMS).contains(&random.unwrap_or(items.len()))
        || random.is_some() && !items.is_empty()
    {
        return Err(format!("give from 1 to {MOST_ITEMS} items, either as items or as random"));
    }
    let entry = |text: &String| {
        let (size, at) = read_item(text)?;
        let place = at.map(|at| Placement::new(at.x, at.y, false));
        Ok(Entry { place, pinned: place.is_some(), ..Entry::new(size) })
    };
    let board = Document {
        bin: parse_size(&bin).map_err(|why| format!("the bin: {why}"))?,
        items: items.iter().map(entry).collect::<Result<_, String>>()?,
        ..Document::default()
    };
    if let Some(&fault) = board.faults(1).first() {
        return Err(words::fault(&board, fault));
    }
    let marks = Marks {
        pins: false,
        arrows: show.contains(&Show::Arrows),
        points: show.contains(&Show::Points),
    };
    let [say, task, hint, then] = [say, task, hint, then].map(|text| unbroken(&text));
    Ok(LessonStep {
        say,
        task,
        hint,
        then,
        exercise: read_exercise(exercise, &board)?,
        marks,
        has_instruments: show.contains(&Show::Instruments),
        board,
        random_items: random,
    })
}

/// Keeps a point such as (3, 0), and an equation, on one line.
fn unbroken(text: &str) -> String {
    let parts = text.split_inclusive(')').map(|part| match part.rsplit_once('(') {
        Some((before, inside)) if inside.len() < 12 => {
            format!("{before}({}", inside.replace(' ', "\u{a0}"))
        }
        _ => part.into(),
    });
    String::from_iter(parts).replace(" = ", "\u{a0}=\u{a0}")
}

fn read_exercise(text: ExerciseText, board: &Document) -> Result<Exercise, String> {
    let point = |number: usize, axis, is_projected| {
        let is_placed =
            |&item: &usize| board.items.get(item).is_some_and(|entry| entry.place.is_some());
        let item = number.checked_sub(1).filter(is_placed);
        let item = item.ok_or(format!("there is no placed item {number}; they count from 1"))?;
        let axis = match axis {
            AxisText::Horizontal => Axis::Horizontal,
            AxisText::Vertical => Axis::Vertical,
        };
        Ok::<_, String>(Exercise::Point { item, axis, is_projected })
    };
    Ok(match text {
        ExerciseText::Pack {} => Exercise::Pack,
        ExerciseText::FindLoose {} => Exercise::FindLoose,
        ExerciseText::Slide {} => Exercise::Slide,
        ExerciseText::Spawn { item, axis } => point(item, axis, false)?,
        ExerciseText::Project { item, axis } => point(item, axis, true)?,
        ExerciseText::LeastPoint {} => Exercise::LeastPoint,
        ExerciseText::Solve { method, given, path } => Exercise::Solve {
            method: read_method(&method)?,
            given: read_turns(&given)?,
            until: path.map_or(Ok(Until::Verdict), |path| read_turns(&path).map(Until::Path))?,
        },
        ExerciseText::Histogram {} => {
            Exercise::Solve { method: Method::Tsbp, given: Vec::new(), until: Until::Inner }
        }
        ExerciseText::Watch { method, given, find } => {
            Exercise::Watch { method: read_method(&method)?, given: read_turns(&given)?, find }
        }
        ExerciseText::Race {} => Exercise::Race,
    })
}

fn read_method(name: &str) -> Result<Method, String> {
    let found = Method::ALL.into_iter().find(|method| method.name().eq_ignore_ascii_case(name));
    found.ok_or(format!("the method {} is not mv, lmao or tsbp", words::quoted(name)))
}

fn read_turns(texts: &[String]) -> Result<Vec<Turn>, String> {
    let turn = |text: &String| match text.as_str() {
        "dummy" => Ok(Turn::Dummy),
        _ => read_item(text).map(|(size, at)| Turn::Item(size, at)),
    };
    texts.iter().map(turn).collect()
}

/// "3x5", or "3x5 at 0,2".
fn read_item(text: &str) -> Result<(Size, Option<Point>), String> {
    let (size, at) = text.split_once(" at ").map_or((text, None), |(size, at)| (size, Some(at)));
    let point = |at: &str| {
        let (x, y) = at.split_once(',').ok_or("write its place as in 3x5 at 0,2")?;
        let read = |text| parse_gap(text).map_err(|why| format!("a coordinate {why}"));
        Ok::<_, String>(Point::new(read(x)?, read(y)?))
    };
    let item = parse_size(size)
        .map_err(|why| why.to_string())
        .and_then(|size| Ok((size, at.map(point).transpose()?)));
    item.map_err(|why| format!("the item {}: {why}", words::quoted(text)))
}
