//! The exercise of clicking items to slide them left and down, until none can slide.

use super::board::rects_of;
use super::rules::{Judgement, Rules};
use crate::document::Document;
use crate::model::{Axis, Placement, Size, slide_path};
use crate::wording::words;
use crate::workbench::lesson::act::{Act, Pointer};
use crate::workbench::lesson::appraisal::Appraisal;
use crate::workbench::lesson::error::{Mistake, StepError, WrongMove};
use crate::workbench::study::{Choice, Study};
use crate::workbench::{Move, Workbench};

/// The exercise of clicking items to slide them left and down, until none can slide.
pub struct Slide;

/// Why the item that the learner clicked cannot slide.
#[derive(Debug, thiserror::Error)]
pub enum CannotSlide {
    #[error("That item is not in the bin.")]
    NotPlaced,
    /// The item is blocked both ways. `left` and `below` are the sizes of the items that block it,
    /// or `None` where the bin's edge does.
    #[error(
        "The {} cannot slide: it touches the {} on its left, and the {} below.",
        words::size(*.item),
        .left.map_or("wall".into(), words::size),
        .below.map_or("floor".into(), words::size)
    )]
    Held { item: Size, left: Option<Size>, below: Option<Size> },
}

impl Mistake for CannotSlide {}

/// The move that slides the item left and down as far as it goes.
pub fn slide_home(document: &Document, item: usize) -> Result<Move, CannotSlide> {
    let rect = document.items[item].rect().ok_or(CannotSlide::NotPlaced)?;
    let others = Vec::from_iter(rects_of(document).into_iter().filter(|&other| other != rect));
    if let [_, .., home] = slide_path(rect, &others)[..] {
        return Ok(Move::Place(item, Placement::new(home.x, home.y, false)));
    }
    let [left, below] = Axis::BOTH.map(|axis| {
        let holder = others.iter().find(|other| rect.facing(axis).leans_on(other.facing(axis)));
        holder.map(|holder| holder.size())
    });
    Err(CannotSlide::Held { item: rect.size(), left, below })
}

/// A click on the first item that can slide.
pub fn click_a_loose_item(document: &Document) -> Result<Act, StepError> {
    let item = document.slides().first().ok_or(StepError::NothingSlides)?.item;
    Ok(Act::Choose(Choice::Item { item, turned: false }))
}

impl Rules for Slide {
    fn pointer(&self) -> Pointer {
        Pointer::ChoosesItem
    }

    fn judge(
        &self,
        act: Act,
        bench: &mut Workbench,
        _: Option<&mut Study>,
        _: &Appraisal,
    ) -> Result<Judgement, WrongMove> {
        let Act::Choose(Choice::Item { item, .. }) = act else { return Ok(Judgement::NotAsked) };
        bench.make(slide_home(bench.document(), item)?)?;
        Ok(Judgement::Progress)
    }

    fn show_me(
        &self,
        document: &Document,
        _: Option<&Study>,
        _: &Appraisal,
    ) -> Result<Act, StepError> {
        click_a_loose_item(document)
    }

    fn is_done(&self, document: &Document, _: Option<&Study>) -> bool {
        document.slides().is_empty()
    }
}
