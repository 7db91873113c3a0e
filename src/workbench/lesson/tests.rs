use super::*;
use crate::document::UNIT;
use crate::model::Placement;
use crate::workbench::study::{Choice, Study};
use crate::workbench::{Move, Workbench};

/// Something that a learner might well do, and is wrong.
fn wrong_act(attempt: &StepAttempt, bench: &Workbench, study: Option<&Study>) -> Act {
    let document = bench.document();
    let right = attempt.show_me(bench, study).unwrap();
    match (&attempt.step().exercise, right) {
        (Exercise::Pack, Act::CannotFit) => {
            Act::Move(Move::Place(0, Placement::new(document.bin.width, 0, false)))
        }
        (Exercise::Pack, _) => Act::CannotFit,
        (Exercise::FindLoose | Exercise::Slide, _) => {
            let rests = |&item: &usize| document.slides().iter().all(|slide| slide.item != item);
            Act::Choose(Choice::Item { item: (0..).find(rests).unwrap(), turned: false })
        }
        (_, Act::Choose(Choice::Point(at))) => {
            Act::Choose(Choice::Point(Point::new(at.x + UNIT, at.y + UNIT)))
        }
        (_, Act::Choose(Choice::Backtrack)) => Act::Choose(Choice::Dummy),
        (_, Act::Choose(_)) => Act::Choose(Choice::Backtrack),
        (Exercise::Watch { .. }, Act::GoTo(_)) => Act::ThisStep,
        (Exercise::Watch { .. }, _) => Act::Choose(Choice::Dummy),
        _ => Act::Winner(Method::Mv),
    }
}

#[test]
fn every_lesson_plays_to_its_end_and_a_wrong_move_on_the_way_is_refused_with_a_reason() {
    assert_eq!(Lesson::built_in().len(), 10);
    for lesson in Lesson::built_in() {
        for (index, seed) in
            (0..lesson.steps.len()).flat_map(|index| (0..5).map(move |seed| (index, 1000 * seed)))
        {
            let place = format!("{}, step {}", lesson.id, index + 1);
            let (mut attempt, mut bench, mut study) =
                StepAttempt::begin(lesson, index, seed).expect(&place);
            let mut acts = 0;
            while !attempt.is_done(&bench, study.as_ref()) {
                let state = |bench: &Workbench, study: &Option<Study>| {
                    (bench.revision(), study.as_ref().map(Study::look))
                };
                let (before, wrong) =
                    (state(&bench, &study), wrong_act(&attempt, &bench, study.as_ref()));
                let why = attempt.act(wrong, &mut bench, study.as_mut()).expect_err(&place);
                assert!(why.len() > 20 && why.ends_with('.'), "{place}: {why}");
                assert!(
                    state(&bench, &study) == before && !attempt.is_done(&bench, study.as_ref())
                );

                let right = attempt.show_me(&bench, study.as_ref()).expect(&place);
                attempt.act(right, &mut bench, study.as_mut()).expect(&place);
                acts += 1;
                assert!(acts < 50, "{place} is too long");
            }
            assert!(acts > 0, "{place} asks for nothing");
        }
    }
}

const STORED: &str = include_str!("../../../tests/fixtures/lesson-v1.toml");

#[test]
fn a_version_1_lesson_opens_whole() {
    let lesson = Lesson::read(STORED.as_bytes()).unwrap();
    assert_eq!(
        (&*lesson.id, &*lesson.title, lesson.steps.len()),
        ("every-kind", "One of each", 10)
    );
    let sizes = [(2, 2), (1, 1)].map(|(width, height)| Size::new(width * UNIT, height * UNIT));
    let path = vec![Turn::Item(sizes[1], Some(Point::new(2 * UNIT, 0)))];
    let expected = Exercise::Solve {
        method: Method::Mv,
        given: vec![Turn::Item(sizes[0], None)],
        until: Until::Path(path),
    };
    assert_eq!(lesson.steps[6].exercise, expected);
    assert!(
        lesson.steps[6].has_instruments
            && lesson.steps[2].marks.arrows
            && lesson.steps[5].marks.points
    );
}

#[test]
fn a_broken_lesson_is_refused_by_its_step_and_the_cause() {
    let cases = [
        ("version = 1", "version = 2", "only up to version 1"),
        ("kind = \"slide\"", "kind = \"glide\"", "step 3: unknown variant `glide`"),
        ("kind = \"slide\"", "kind = slide", "step 3, line "),
        ("hint = \"Second\"", "hnit = \"Second\"", "step 2: unknown field `hnit`"),
        ("\"1x1 at 2,1\"", "\"1x1 at 1,1\"", "step 2: item 1 (2×2 at (0, 0)) overlaps item 2"),
        ("\"1x1 at 2,1\"", "\"1x1 at 2,0\"", "step 2: no item can slide"),
        ("\"1x1 at 2,1\"", "\"1by1\"", "step 2: the item \"1by1\": write the width"),
        ("item = 1", "item = 0", "step 4: there is no placed item 0"),
        (
            "path = [\"1x1 at 2,0",
            "path = [\"1x1 at 2,1",
            "step 7: the 1×1 at (2, 1) is not a branch",
        ),
        ("\"lmao\", find = \"solution\"", "\"mv\", find = \"dummy\"", "step 9: it cannot be done"),
    ];
    for (old, new, expected) in cases {
        let why = Lesson::read(STORED.replacen(old, new, 1).as_bytes()).unwrap_err();
        assert!(why.contains(expected), "{why}");
    }
}
