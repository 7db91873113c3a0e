//! The exercise of clicking a loose item: one that could slide left or down.

use super::rules::{Judgement, Rules};
use super::slide::{click_a_loose_item, slide_home};
use crate::document::Document;
use crate::workbench::lesson::act::{Act, Pointer};
use crate::workbench::lesson::appraisal::Appraisal;
use crate::workbench::lesson::error::{StepError, WrongMove};
use crate::workbench::study::{Choice, Study};
use crate::workbench::{Scene, Workbench};

/// The exercise of clicking an item that could slide left or down.
pub struct FindLoose;

impl Rules for FindLoose {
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
        slide_home(bench.document(), item)?;
        Ok(Judgement::Answer)
    }

    fn show_me(
        &self,
        document: &Document,
        _: Option<&Study>,
        _: &Appraisal,
    ) -> Result<Act, StepError> {
        click_a_loose_item(document)
    }

    /// Shows the arrows on every item that can slide.
    fn draw_answer(&self, document: &Document, scene: &mut Scene) {
        for slide in document.slides() {
            if let Some(tile) = &mut scene.tiles[slide.item] {
                tile.loose[slide.axis as usize] = true;
            }
        }
    }
}
