//! Tests of the sentence that is announced to a screen reader.

use crate::app::platform::headless::Headless;
use crate::app::ui::announcement::Announcement;

fn announced(app: &Headless) -> &str {
    app.get::<Announcement>()
}

#[test]
fn a_verdict_a_task_a_hint_and_a_notice_are_announced_as_they_appear() {
    let mut app = Headless::default();
    app.think();
    assert_eq!(announced(&app), "Can be completed. With nothing pinned.");
    app.press_key("Ctrl+2");
    assert_eq!(announced(&app), "Drag all three items into the bin.");
    app.press_key("H");
    assert!(announced(&app).ends_with("Start with the tall one."));
    app.press_key("Ctrl+1");
    app.press_key("Ctrl+C");
    assert_eq!(announced(&app), "Copied the code of this puzzle.");
}

#[test]
fn a_running_search_announces_nothing_until_it_is_paused() {
    let mut app = Headless::default();
    app.think();
    app.press_key("Space");
    let before = announced(&app).to_owned();
    app.run_while("the search has taken some steps", |app| app.steps() < 3);
    assert_eq!(announced(&app), before);
    app.press_key("Space");
    assert_ne!(announced(&app), before);
    app.assert_shows(announced(&app));
}
