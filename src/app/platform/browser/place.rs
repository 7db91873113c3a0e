//! Decides what the page opens with: the link in its address, or else what this browser tab showed
//! before it was reloaded, or else the puzzle that was last open.

use bevy::prelude::*;
use wasm_bindgen::prelude::*;

use crate::app::files::action::FileAction;
use crate::app::learn::lesson::Learn;
use crate::app::links::OpenLink;
use crate::app::play::game::Play;
use crate::app::workspace::tabs::Tab;
use crate::app::workspace::workbench::{ActiveWorkbench, has_workbench_changed};
use crate::formats::{Link, Target};

#[wasm_bindgen(raw_module = "./screen.js")]
extern "C" {
    #[wasm_bindgen(js_name = takeFragment)]
    fn take_fragment() -> Option<String>;
    #[wasm_bindgen(js_name = lastPlace)]
    fn last_place() -> Option<String>;
    #[wasm_bindgen(js_name = keepPlace)]
    fn keep_place(place: &str);
}

/// A place is the fragment of a link to a puzzle or a lesson, or else the name of a tab.
pub(super) fn plugin(app: &mut App) {
    let place = take_fragment().or_else(last_place).unwrap_or_default();
    let named = Tab::ALL.into_iter().find(|tab| tab.name() == place);
    app.insert_state(named.unwrap_or(Tab::Play))
        .add_systems(Last, remember_place.run_if(has_workbench_changed));
    app.world_mut().write_message(FileAction::Recover(None));
    if named.is_none() {
        app.world_mut().write_message(OpenLink(place));
    }
}

/// The place holds no position and no lesson's step, because those are in the user's progress.
fn remember_place(
    tab: Res<State<Tab>>,
    workbench: ActiveWorkbench,
    play: Res<Play>,
    learn: Res<Learn>,
    mut lesson: Local<Option<String>>,
) {
    // The lesson is remembered while the Search pane shows in its place.
    if let Some(attempt) = learn.attempt(**tab) {
        *lesson = attempt.lesson.is_built_in().then(|| attempt.lesson.id.clone());
    }
    let target = match **tab {
        Tab::Play => Some(Target::Puzzle(play.code(&workbench, false))),
        Tab::Learn => lesson.clone().map(|id| Target::Lesson { id, index: None, seed: None }),
        Tab::Sandbox => None,
    };
    let link = target.and_then(|target| Link { target, search: None }.fragment().ok());
    keep_place(link.as_deref().unwrap_or(tab.name()));
}
