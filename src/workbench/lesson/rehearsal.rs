//! Checks a lesson file by playing through every step, with the moves that its "Show me" button
//! suggests.

use super::act::Input;
use super::appraisal::Appraisal;
use super::content::{Lesson, Response, StepBoard};
use super::error::{InStep, LessonError, Refusal, StepError};
use crate::formats::text_of;
use crate::model::Meter;

/// A lesson file is refused if one of its steps takes more moves than this to complete.
const MOST_ACTS: usize = 1000;

impl Lesson {
    /// Reads a lesson file, and checks that every step can be completed. This runs solvers, so it
    /// must not be called on the thread that draws the frames.
    pub fn read_and_rehearse(bytes: &[u8], meter: &Meter) -> Result<Self, LessonError> {
        let lesson = Self::parse(&text_of(bytes)?)?;
        for index in 0..lesson.steps.len() {
            if meter.is_overdue() {
                return Err(LessonError::Unchecked);
            }
            lesson.rehearse(index, meter).map_err(|cause| InStep { index, cause })?;
        }
        Ok(lesson)
    }

    /// Plays the lesson step at `index` to its end, with the moves that the "Show me" button
    /// suggests.
    fn rehearse(&self, index: usize, meter: &Meter) -> Result<(), StepError> {
        let (step, rules) = (&self.steps[index], self.steps[index].rules());
        let document = match &step.board {
            StepBoard::Fixed(document) => document.clone(),
            StepBoard::Random(board) => board.generate(0, meter)?,
        };
        let (mut bench, mut study) = self.set_up(index, document)?;
        if rules.is_done(bench.document(), study.as_ref()) {
            return Err(StepError::AlreadyDone);
        }
        for _ in 0..MOST_ACTS {
            let appraisal = match rules.needs_appraisal(&Input::ShowMe) {
                true => Appraisal::of(bench.document(), meter),
                false => Appraisal::default(),
            };
            let mut response = Ok(Response::Continue(Input::ShowMe));
            while let Ok(Response::Continue(input)) = response {
                response = step.respond(input, &mut bench, study.as_mut(), &appraisal);
            }
            match response {
                Ok(Response::CarriedOut) if !rules.is_done(bench.document(), study.as_ref()) => {}
                Ok(_) => return Ok(()),
                Err(Refusal::Wrong(why)) => return Err(StepError::Impossible(why)),
                Err(Refusal::Stuck(why)) => return Err(why),
            }
        }
        Err(StepError::TooLong { most: MOST_ACTS })
    }
}
