//! The background jobs that lessons need: reading a lesson file, generating a random board, and
//! solving a board.

use serde::{Deserialize, Serialize};

use super::forms::Relayed;
use super::work::Work;
use crate::document::Document;
use crate::model::{Meter, wire};
use crate::workbench::lesson::{Appraisal, Lesson, LessonError, RandomBoard, StepError};

/// Asks for these bytes to be read as a lesson file, and checked by playing through every step.
#[derive(Serialize, Deserialize)]
pub struct LessonRequest(pub Vec<u8>);

impl Work for LessonRequest {
    type Reply = Result<Lesson, Relayed<LessonError>>;

    fn run(self, meter: &mut Meter, reply: &dyn Fn(Self::Reply)) {
        reply(Lesson::read_and_rehearse(&self.0, meter).map_err(Relayed::Whole));
    }
}

/// Asks for a new board for a lesson step that has random items.
#[derive(Serialize, Deserialize)]
pub struct RandomBoardRequest {
    pub board: RandomBoard,
    pub seed: u64,
}

/// A board that has been generated.
#[derive(Debug, Serialize, Deserialize)]
pub struct NewBoard(#[serde(with = "wire")] pub Document);

impl Work for RandomBoardRequest {
    type Reply = Result<NewBoard, Relayed<StepError>>;

    fn run(self, meter: &mut Meter, reply: &dyn Fn(Self::Reply)) {
        reply(self.board.generate(self.seed, meter).map(NewBoard).map_err(Relayed::Whole));
    }
}

/// Asks whether the items of a lesson's board fit, and how its position can be completed.
#[derive(Serialize, Deserialize)]
pub struct AppraisalRequest(#[serde(with = "wire")] pub Document);

impl Work for AppraisalRequest {
    type Reply = Appraisal;

    fn run(self, meter: &mut Meter, reply: &dyn Fn(Appraisal)) {
        reply(Appraisal::of(&self.0, meter));
    }
}
