//! Picks the rows of one material and one thickness, since only those can share a bin.

use rustc_hash::FxHashMap;

use super::columns::Field;
use super::number::{DecimalMarks, Measure, is_number};
use super::outline::Outline;
use super::row::Row;
use super::table::Cells;
use super::title::Title;
use super::vocabulary::{Word, key};
use crate::formats::error::MaterialError;
use crate::formats::parse::parse_gap;

/// A material or a thickness as a list gives it.
#[derive(Clone, Default)]
struct Named<'a> {
    /// As it is first written. It is empty if it is not given.
    text: &'a str,
    /// What is left when differences in spelling are taken away.
    key: String,
}

/// One material in one thickness.
#[derive(Clone, Default)]
pub struct Stuff<'a> {
    material: Named<'a>,
    thickness: Named<'a>,
}

impl<'a> Stuff<'a> {
    pub fn new(material: &'a str, thickness: &'a str) -> Self {
        let named = |text: &'a str, key: String| match text.trim_matches(['-', '–']) {
            "" => Named::default(),
            _ => Named { text, key },
        };
        Self {
            material: named(material, key(material)),
            thickness: named(thickness, size_key(thickness)),
        }
    }

    fn keys(&self) -> [&str; 2] {
        [&self.material.key, &self.thickness.key]
    }

    /// Whether the two may be the same, because they agree in all that both give.
    pub fn may_be(&self, other: &Self) -> bool {
        let agrees =
            |(own, other): (&str, &str)| own == other || own.is_empty() || other.is_empty();
        self.keys().into_iter().zip(other.keys()).all(agrees)
    }

    /// Whether the name is the material followed by the thickness, as "Oak 18" or "Oak, 18 mm" is.
    fn is_called(&self, name: &str) -> bool {
        let mut cuts = name.char_indices().map(|(at, _)| name.split_at(at));
        cuts.any(|(material, thickness)| {
            thickness.starts_with(|c: char| c != ' ')
                && size_key(thickness) == self.thickness.key
                && key(material.trim_end_matches([' ', ','])) == self.material.key
        })
    }
}

/// The same for every way of writing one thickness, such as "18", "18,0" and "18 mm".
fn size_key(text: &str) -> String {
    let number = Measure::of(text).number;
    let plain = || {
        let plain = DecimalMarks::new(b',').plain(&number.replace(',', "."))?;
        parse_gap(&plain.text).ok()
    };
    is_number(text).then(plain).flatten().map_or_else(|| key(text), |size| format!("={size}"))
}

/// The different materials and thicknesses of a list's rows.
pub struct Materials<'a> {
    stuffs: Vec<Stuff<'a>>,
    /// For each row, the index of its entry in `stuffs`.
    of_rows: Vec<usize>,
}

/// The rows that were picked.
pub struct Picked<'a> {
    pub stuff: Stuff<'a>,
    /// The name of what was picked, if the list has other materials too.
    pub label: Option<String>,
    /// What becomes of each row.
    pub fates: Vec<Fate>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fate {
    Kept,
    /// The row names no material or no thickness, and is taken to have the list's only one.
    Presumed,
    /// The row names no material or no thickness, and the list has several.
    Unnamed,
    Other,
}

impl<'a> Materials<'a> {
    /// `rows` are the rows of items, each with the index of its section in the outline.
    pub fn of(rows: &[(Row<'a>, usize)], outline: &Outline<'a>) -> Self {
        let headed = materials_in_headings(outline);
        let (mut by_text, mut by_key) = (FxHashMap::default(), FxHashMap::default());
        let mut stuffs = Vec::new();
        let of_row = |&(row, section): &(Row<'a>, usize)| {
            let has_column = |field| row.header.columns.has(field);
            let material = if has_column(Field::Material) {
                row.cell(Field::Material)
            } else {
                headed[section]
            };
            let in_size = || row.sides().and_then(|sides| sides.thickness);
            let thickness = has_column(Field::Size).then(in_size).flatten();
            let texts = (material, thickness.unwrap_or(row.cell(Field::Thickness)));
            *by_text.entry(texts).or_insert_with(|| {
                let stuff = Stuff::new(texts.0, texts.1);
                *by_key.entry(stuff.keys().map(String::from)).or_insert_with(|| {
                    stuffs.push(stuff);
                    stuffs.len() - 1
                })
            })
        };
        let of_rows = rows.iter().map(of_row).collect();
        Self { stuffs, of_rows }
    }

    /// Whether the list has two materials, and whether it has two thicknesses.
    pub fn varies(&self) -> [bool; 2] {
        [0, 1].map(|part| {
            let mut keys =
                self.stuffs.iter().map(|stuff| stuff.keys()[part]).filter(|key| !key.is_empty());
            keys.next().is_some_and(|first| keys.any(|key| key != first))
        })
    }

    /// The materials that the user can choose between. What the whole list agrees on is filled in
    /// where a row leaves it out.
    fn choices(&self) -> Vec<Stuff<'a>> {
        let mut seen = rustc_hash::FxHashSet::default();
        let whole = self.filled_in().into_iter().filter(|stuff| stuff.keys() != ["", ""]);
        whole.filter(|stuff| seen.insert(stuff.keys().map(String::from))).collect()
    }

    fn filled_in(&self) -> Vec<Stuff<'a>> {
        let [several_materials, several_thicknesses] = self.varies();
        let only = |is_several: bool, part: for<'s> fn(&'s Stuff<'a>) -> &'s Named<'a>| {
            let first = self.stuffs.iter().map(part).find(|named| !named.key.is_empty());
            first.filter(|_| !is_several).cloned()
        };
        let material = only(several_materials, |stuff| &stuff.material);
        let thickness = only(several_thicknesses, |stuff| &stuff.thickness);
        let fill = |stuff: &Stuff<'a>| Stuff {
            material: material.clone().unwrap_or_else(|| stuff.material.clone()),
            thickness: thickness.clone().unwrap_or_else(|| stuff.thickness.clone()),
        };
        self.stuffs.iter().map(fill).collect()
    }

    /// The name by which `--material` picks each of the choices.
    pub fn labels(&self) -> Vec<String> {
        labels(&self.choices())
    }

    /// Picks the rows of the material that the user asked for, or else of the list's only one.
    pub fn pick(&self, asked: Option<&str>) -> Result<Picked<'a>, MaterialError> {
        let choices = self.choices();
        let labels = labels(&choices);
        let all = || 0..choices.len();
        let found = match asked.map(str::trim) {
            None => Vec::from_iter(all()),
            Some(_) if choices.is_empty() => return Err(MaterialError::NoneNamed),
            Some(name) => {
                let (name_key, size_key) = (key(name), size_key(name));
                let ways: [&dyn Fn(usize) -> bool; 4] = [
                    &|at| labels[at] == name,
                    &|at| choices[at].material.key == name_key,
                    &|at| choices[at].thickness.key == size_key,
                    &|at| {
                        name_key.starts_with(&choices[at].material.key)
                            && choices[at].is_called(name)
                    },
                ];
                let mut found = ways.iter().map(|way| Vec::from_iter(all().filter(|&at| way(at))));
                let unknown =
                    || MaterialError::Unknown { asked: name.into(), choices: labels.clone() };
                found.find(|found| !found.is_empty()).ok_or_else(unknown)?
            }
        };
        if let [first, _, ..] = found[..] {
            let is_one =
                found.iter().all(|&at| choices[at].material.key == choices[first].material.key);
            let kind = if is_one { "thicknesses" } else { "materials" };
            let choices = found.iter().map(|&at| labels[at].clone()).collect();
            return Err(MaterialError::Several { kind, choices });
        }
        let stuff = found.first().map(|&at| choices[at].clone()).unwrap_or_default();
        let fate = |(own, filled): (&Stuff, Stuff)| match filled.keys() == stuff.keys() {
            true if own.keys() == stuff.keys() => Fate::Kept,
            true => Fate::Presumed,
            false if filled.may_be(&stuff) => Fate::Unnamed,
            false => Fate::Other,
        };
        let fates = Vec::from_iter(self.stuffs.iter().zip(self.filled_in()).map(fate));
        let label = found.first().filter(|_| choices.len() > 1).map(|&at| labels[at].clone());
        Ok(Picked { stuff, label, fates: self.of_rows.iter().map(|&at| fates[at]).collect() })
    }
}

/// Names each choice by its material, followed by its thickness if the material has several.
fn labels(choices: &[Stuff]) -> Vec<String> {
    let mut thicknesses = FxHashMap::<&str, usize>::default();
    choices.iter().for_each(|stuff| *thicknesses.entry(&stuff.material.key).or_default() += 1);
    let label = |Stuff { material, thickness }: &Stuff| match (material.text, thickness.text) {
        ("", thickness) => thickness.into(),
        (text, "") => text.into(),
        (text, _) if thicknesses[&material.key[..]] == 1 => text.into(),
        (text, thickness) => format!("{text} {thickness}"),
    };
    choices.iter().map(label).collect()
}

/// For each section, the material that the headings above it last named, which may be empty.
fn materials_in_headings<'a>(outline: &Outline<'a>) -> Vec<&'a str> {
    let labelled = |cells: Cells<'a>| {
        let mut filled = cells.filled();
        let first = filled.next()?;
        let (label, name) = filled.next().map(|name| (first, name)).or(first.split_once(':'))?;
        Title::of(label).has(Word::Material).then_some(name.trim())
    };
    let bare = |cells: Cells<'a>| {
        cells.filled().next().filter(|text| Title::of(text).has(Word::Substance))
    };
    let sections =
        || outline.sections.iter().map(|section| (section, section.headings.iter().rev()));
    // One heading such as "Oak bookcase" is the list's title. Several divide it by material.
    let is_divided = sections()
        .filter(|(section, headings)| {
            !section.is_stock && headings.clone().any(|&cells| bare(cells).is_some())
        })
        .nth(1)
        .is_some();
    let mut last = "";
    let material = sections().map(|(section, mut headings)| {
        let named =
            headings.find_map(|&cells| labelled(cells).or(bare(cells).filter(|_| is_divided)));
        last = named.filter(|_| !section.is_stock).unwrap_or(last);
        last
    });
    material.collect()
}
