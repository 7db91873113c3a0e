//! The board's entities: that each stands for one thing, for as long as that thing exists.

use crate::app::board::marks::{ActivePoint, Dummy, Mark};
use crate::app::platform::headless::Headless;

/// Steps a search to its end, and checks at each step that a mark which was there before is still
/// the same entity, and that no entity has come to stand for another mark.
fn assert_marks_keep_their_entities<M: Mark>() {
    let mut app = Headless::default();
    let (mut kept, mut gone) = (0, 0);
    app.repeat_while(
        "the search finds a packing",
        |app| app.document().placed().is_empty(),
        |app| {
            let before = app.entities::<M>();
            app.press_key("ArrowRight");
            let after = app.entities::<M>();
            for (old_entity, old) in before {
                for (new_entity, new) in &after {
                    assert_eq!(old_entity == *new_entity, old.key() == new.key());
                }
                let is_kept = after.iter().any(|&(entity, _)| entity == old_entity);
                *(if is_kept { &mut kept } else { &mut gone }) += 1;
            }
        },
    );
    assert!(kept > 0 && gone > 0);
}

#[test]
fn an_active_point_is_one_entity_for_as_long_as_it_exists() {
    assert_marks_keep_their_entities::<ActivePoint>();
}

#[test]
fn a_dummy_is_one_entity_for_as_long_as_it_exists() {
    assert_marks_keep_their_entities::<Dummy>();
}
