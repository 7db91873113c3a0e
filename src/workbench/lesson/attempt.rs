//! One step of a lesson, as a learner takes it.

use std::time::Duration;

use super::{Exercise, Lesson, LessonStep, Turn, Until, judge};
use crate::document::{DecimalArea, Document, whole_units};
use crate::model::{ActivePoint, Budget, Outcome};
use crate::puzzles::Random;
use crate::search::{self, Method, Phase};
use crate::wording::words;
use crate::workbench::study::{Choice, Goal, Landmark, Mode, Offers, Study, Tutor};
use crate::workbench::{Board, Marks, Move, Scene, Workbench};

/// A lesson's problems are tiny. One that takes longer to decide is refused when it is opened.
const THINKING: Duration = Duration::from_millis(200);
const MOST_ACTS: usize = 1000;
const MOST_SEARCH_STEPS: u64 = 100_000;

/// Something that the learner does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Act {
    Move(Move),
    CannotFit,
    Choose(Choice),
    GoTo(Goal),
    /// The watched search is at the step that was asked for.
    ThisStep,
    FinishRace,
    Winner(Method),
}

pub struct StepAttempt {
    pub lesson: Lesson,
    /// Of the step, from 0.
    pub index: usize,
    is_answered: bool,
}

impl StepAttempt {
    /// The step, its board, and its search if it has one. An error is a clause.
    pub fn begin(
        lesson: &Lesson,
        index: usize,
        seed: u64,
    ) -> Result<(Self, Workbench, Option<Study>), String> {
        let index = index.min(lesson.steps.len() - 1);
        let step = &lesson.steps[index];
        let document = match step.random_items {
            Some(items) => fresh_problem(&step.board, items, seed)?,
            None => step.board.clone(),
        };
        let tutor_after = |method, given: &[Turn]| {
            let mut tutor =
                Tutor::start(document.problem().map_err(|error| error.to_string())?, method)?;
            given.iter().try_for_each(|&turn| take(&mut tutor, turn))?;
            Ok::<_, String>(tutor.begin_here())
        };
        let study = match &step.exercise {
            Exercise::Solve { method, given, until } => {
                let mut tutor = tutor_after(*method, given)?;
                if let Until::Path(path) = until {
                    tutor.offers = Offers { dummy: path.contains(&Turn::Dummy), backtrack: false };
                }
                Some(Study::Tutor(Box::new(tutor)))
            }
            Exercise::Watch { method, given, .. } => Some(match given[..] {
                [] => Study::start(&document, Mode::Watch, *method)?,
                _ => Study::Watch(Box::new(tutor_after(*method, given)?.watch_from_here())),
            }),
            Exercise::Race => Some(Study::start(&document, Mode::Race, Method::default())?),
            _ => None,
        };
        let bench = Workbench::new(Board { document, title: lesson.title.clone(), file: None });
        Ok((Self { lesson: lesson.clone(), index, is_answered: false }, bench, study))
    }

    /// Plays the step with "show me". An error is a clause that says why it cannot be done.
    pub(super) fn rehearse(lesson: &Lesson, index: usize) -> Result<(), String> {
        let (mut attempt, mut bench, mut study) = Self::begin(lesson, index, 0)?;
        if attempt.is_done(&bench, study.as_ref()) {
            return Err("it is done before the learner has done anything".into());
        }
        for _ in 0..MOST_ACTS {
            let act = attempt.show_me(&bench, study.as_ref())?;
            let result = attempt.act(act, &mut bench, study.as_mut());
            result.map_err(|why| format!("it cannot be done: {}", why.trim_end_matches('.')))?;
            if attempt.is_done(&bench, study.as_ref()) {
                return Ok(());
            }
        }
        Err(format!("it takes more than {MOST_ACTS} moves"))
    }

    pub fn step(&self) -> &LessonStep {
        &self.lesson.steps[self.index]
    }

    /// The item that the question is about.
    pub fn marked(&self) -> Option<usize> {
        if let Exercise::Point { item, .. } = self.step().exercise { Some(item) } else { None }
    }

    /// The board with only the marks that the step allows, and the answer once it is found.
    pub fn scene(&self, document: &Document) -> Scene {
        let (step, mut scene) = (self.step(), Scene::of_board(document));
        if step.marks.points {
            scene.points = judge::points(document);
        }
        let arrows = step.marks.arrows || self.is_answered && step.exercise == Exercise::FindLoose;
        let mut scene = scene.with_only(Marks { arrows, ..step.marks });
        match step.exercise {
            _ if !self.is_answered => {}
            Exercise::Point { item, axis, is_projected } => {
                let point = judge::spawned(document, item, axis);
                scene.points.push(ActivePoint {
                    at: if is_projected { point.at } else { point.from },
                    ..point
                });
            }
            Exercise::LeastPoint => {
                scene.chosen = judge::points(document).first().map(|point| point.at)
            }
            _ => {}
        }
        scene
    }

    pub fn is_done(&self, bench: &Workbench, study: Option<&Study>) -> bool {
        let document = bench.document();
        self.is_answered
            || match (&self.step().exercise, study) {
                (Exercise::Pack, _) => document.items.iter().all(|entry| entry.place.is_some()),
                (Exercise::Slide, _) => document.slides().is_empty(),
                (Exercise::Solve { until, .. }, Some(Study::Tutor(tutor))) => {
                    has_reached(tutor, until)
                }
                _ => false,
            }
    }

    /// Does it, or says in a sentence why it is wrong and changes nothing.
    pub fn act(
        &mut self,
        act: Act,
        bench: &mut Workbench,
        study: Option<&mut Study>,
    ) -> Result<(), String> {
        let document = bench.document();
        let make = |bench: &mut Workbench, change| {
            bench.make(change).map_err(|why| words::sentence(&why.to_string()))
        };
        match (&self.step().exercise, act, study) {
            (Exercise::Pack, Act::Move(change), _) => return make(bench, change),
            (Exercise::Pack, Act::CannotFit, _) => {
                let problem =
                    document.problem_holding(|_| false).map_err(|error| error.to_string())?;
                if !matches!(crate::solve(&problem, &patience()).outcome, Outcome::Infeasible(_)) {
                    return Err(format!(
                        "They can fit, with an area of {} to spare. Try them in other places.",
                        DecimalArea(document.spare_area())
                    ));
                }
            }
            (Exercise::FindLoose, Act::Choose(Choice::Item { item, .. }), _) => {
                judge::slide(document, item)?;
            }
            (Exercise::Slide, Act::Choose(Choice::Item { item, .. }), _) => {
                let change = judge::slide(document, item)?;
                return make(bench, change);
            }
            (
                &Exercise::Point { item, axis, is_projected },
                Act::Choose(Choice::Point(chosen)),
                _,
            ) => {
                judge::check_point(judge::spawned(document, item, axis), is_projected, chosen)?;
            }
            (Exercise::LeastPoint, Act::Choose(Choice::Point(chosen)), _) => {
                judge::check_least(document, chosen)?;
            }
            (Exercise::Solve { until, .. }, Act::Choose(choice), Some(Study::Tutor(tutor))) => {
                choose(tutor, choice, until)?;
                tutor.is_resting = has_reached(tutor, until);
                return Ok(());
            }
            (Exercise::Watch { .. }, Act::GoTo(goal), Some(Study::Watch(watch))) => {
                watch.aim(Some(goal));
                let mut steps = 0..MOST_SEARCH_STEPS;
                watch.pursue(|| steps.next().is_some());
                return match watch.goal().is_some()
                    || watch.is_exhausted() && goal != Goal::Next(Landmark::End)
                {
                    true => Err("The search comes to no such step.".into()),
                    false => Ok(()),
                };
            }
            (&Exercise::Watch { find, .. }, Act::ThisStep, Some(Study::Watch(watch))) => {
                if watch.event().and_then(Landmark::of) != Some(find) {
                    return Err(format!("This step is no {}. {}", find.name(), watch.sentence()));
                }
            }
            (Exercise::Race, Act::FinishRace, Some(Study::Race(race))) => {
                (0..MOST_SEARCH_STEPS).for_each(|_| race.step());
                let too_long = || {
                    format!("The race takes more than {} steps.", words::grouped(MOST_SEARCH_STEPS))
                };
                return race.is_over().then_some(()).ok_or_else(too_long);
            }
            (Exercise::Race, Act::Winner(named), Some(Study::Race(race))) => {
                judge::check_winner(race, named)?
            }
            _ => return Err(format!("That is not what this step asks. {}", self.step().task)),
        }
        self.is_answered = true;
        Ok(())
    }

    /// A right thing to do next. An error is a clause.
    pub fn show_me(&self, bench: &Workbench, study: Option<&Study>) -> Result<Act, String> {
        let document = bench.document();
        let choice = match (&self.step().exercise, study) {
            (Exercise::Pack, _) => return next_to_pack(document),
            (Exercise::FindLoose | Exercise::Slide, _) => {
                let item = document.slides().first().ok_or("no item can slide")?.item;
                Choice::Item { item, turned: false }
            }
            (&Exercise::Point { item, axis, is_projected }, _) => {
                let point = judge::spawned(document, item, axis);
                Choice::Point(if is_projected { point.at } else { point.from })
            }
            (Exercise::LeastPoint, _) => {
                Choice::Point(judge::points(document).first().ok_or("there is no active point")?.at)
            }
            (Exercise::Solve { until, .. }, Some(Study::Tutor(tutor))) => {
                tutor.way_to(next_turn(tutor, until).map(|turn| turn.open_in(tutor)).transpose()?)
            }
            (&Exercise::Watch { find, .. }, Some(Study::Watch(watch))) => {
                return Ok(match watch.event().and_then(Landmark::of) {
                    Some(found) if found == find => Act::ThisStep,
                    _ if watch.stats().steps > 0 => Act::GoTo(Goal::Step(0)),
                    _ => Act::GoTo(Goal::Next(find)),
                });
            }
            (Exercise::Race, Some(Study::Race(race))) => {
                return Ok(if race.is_over() {
                    Act::Winner(judge::winner(race))
                } else {
                    Act::FinishRace
                });
            }
            _ => return Err("this step's search has been stopped".into()),
        };
        Ok(Act::Choose(choice))
    }
}

fn patience() -> Budget {
    Budget::new().time_limit(THINKING).threads(1)
}

/// Places an item if the position can be completed, and takes one back if not.
fn next_to_pack(document: &Document) -> Result<Act, String> {
    let outcome = |holds: bool| {
        Ok::<_, String>(
            crate::solve(
                &document.problem_holding(|_| holds).map_err(|error| error.to_string())?,
                &patience(),
            )
            .outcome,
        )
    };
    let find =
        |is_placed| document.items.iter().position(|entry| entry.place.is_some() == is_placed);
    match (outcome(false)?, outcome(true)?, find(false), find(true)) {
        (Outcome::Infeasible(_), ..) => Ok(Act::CannotFit),
        (_, Outcome::Feasible(packing), Some(item), _) => {
            Ok(Act::Move(Move::Place(item, packing.placements()[item])))
        }
        (Outcome::Feasible(_), .., Some(item)) => Ok(Act::Move(Move::Lift(item))),
        _ => Err("its problem is too hard for a lesson".into()),
    }
}

fn next_turn(tutor: &Tutor, until: &Until) -> Option<Turn> {
    if let Until::Path(path) = until { path.get(tutor.depth()).copied() } else { None }
}

/// The search judges the choice first, and then the lesson's path, if it has one.
fn choose(tutor: &mut Tutor, choice: Choice, until: &Until) -> Result<(), String> {
    let mut after = tutor.clone();
    after.choose(choice)?;
    if let Some(turn) = next_turn(tutor, until)
        && after.depth() > tutor.depth()
        && !after.taken().is_some_and(|branch| turn.is(branch))
    {
        return Err(format!(
            "The search would allow that, but this step goes on with {}.",
            turn.name()
        ));
    }
    *tutor = after;
    Ok(())
}

fn take(tutor: &mut Tutor, turn: Turn) -> Result<(), String> {
    let (branch, depth) = (turn.open_in(tutor)?, tutor.depth());
    while tutor.depth() == depth {
        let choice = tutor.choose(tutor.way_to(Some(branch)));
        choice.map_err(|why| {
            format!("{} cannot be given: {}", turn.name(), why.trim_end_matches('.'))
        })?;
    }
    Ok(())
}

/// A random problem on which LMAO must backtrack a little, if one turns up.
fn fresh_problem(board: &Document, items: usize, seed: u64) -> Result<Document, String> {
    let bin = whole_units(board.bin).filter(|bin| bin.width.max(bin.height) <= 100);
    let bin = bin.ok_or("a random problem needs a bin with whole sides of up to 100")?;
    let started = std::time::Instant::now();
    for tries in 0.. {
        let random = Random { bin, items, waste: 0.15, seed: seed.wrapping_add(tries), raw: false };
        let document = Document::from(random.puzzle().map_err(|error| error.to_string())?);
        let nodes = search::solve(
            &document.problem().map_err(|error| error.to_string())?,
            Method::Lmao,
            &patience(),
        )
        .nodes as usize;
        if (items + 3..=3 * items).contains(&nodes) {
            return Ok(document);
        }
        if started.elapsed() > THINKING * 5 {
            break;
        }
    }
    Err("no random problem of this size is short enough to solve by hand".into())
}

fn has_reached(tutor: &Tutor, until: &Until) -> bool {
    match until {
        Until::Verdict => tutor.is_over(),
        Until::Inner => tutor.is_over() || tutor.phase() == Phase::Inner,
        Until::Path(path) => tutor.depth() >= path.len(),
    }
}
