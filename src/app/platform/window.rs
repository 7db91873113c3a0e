//! The real window: opening it, its title, and drawing frames only while something changes.

use std::time::Duration;

use bevy::asset::AssetEventSystems;
use bevy::ecs::schedule::SingleThreadedExecutor;
use bevy::log::{Level, LogPlugin};
use bevy::prelude::*;
use bevy::time::{TimeSystems, TimeUpdateStrategy};
use bevy::window::{RequestRedraw, WindowEvent, WindowResizeConstraints};
use bevy::winit::{UpdateMode, WinitSettings};
use bevy_egui::{
    EguiClipboard, EguiContext, EguiGlobalSettings, EguiInput, EguiPlugin, EguiPostUpdateSet,
    EguiPrimaryContextPass, PrimaryEguiContext, egui,
};

use crate::app::files::action::FileAction;
use crate::app::frame::{Egui, RedrawNeed, UpdateSet};
use crate::app::input::Gesture;
use crate::app::play::game::PlayAction;
use crate::app::plugins;
use crate::app::ui::theme;
use crate::app::workspace::profile::UserProfile;
use crate::app::workspace::tabs::Tab;
use crate::app::workspace::workbench::{ActiveWorkbench, has_workbench_changed};
use crate::formats::Code;
use crate::workbench::{Profile, Source};

const NO_DISPLAY: &str = "the app needs a display and none could be opened, though commands such as `packlab solve` work without one";

pub enum Start {
    /// In Play, on the puzzle that was last open.
    WhereLeft,
    File(Source),
    Code(Code),
}

/// Opens the window and returns when it is closed.
pub fn run(start: Start) -> Result<(), &'static str> {
    explain_missing_system_parts();
    let window = Window {
        title: "Packlab".into(),
        name: Some("packlab".into()),
        resolution: (1280, 720).into(),
        resize_constraints: WindowResizeConstraints {
            min_width: 800.0,
            min_height: 500.0,
            ..default()
        },
        ..default()
    };
    let windows =
        WindowPlugin { primary_window: Some(window), close_when_requested: false, ..default() };
    // Graphics libraries log each driver that they try. `RUST_LOG` brings that back.
    let log = LogPlugin { level: Level::ERROR, filter: "wgpu_hal=off".into(), ..default() };
    let mut app = App::new();
    app.insert_resource(UserProfile(Profile::open(Profile::usual_folder().as_deref())));
    app.add_plugins((
        DefaultPlugins.set(windows).set(log),
        EguiPlugin::default(),
        plugins::add_all,
    ))
    .insert_resource(ClearColor(Color::BLACK))
    .add_systems(Startup, (spawn_camera, adopt_context).chain())
    .add_systems(First, read_clock.before(TimeSystems))
    .add_systems(Update, (drop_unchanged_modifiers, paste.after(UpdateSet::Input)))
    .add_systems(Last, (retitle.run_if(has_workbench_changed), pace));
    // egui adds each new character to a font texture as it first draws it. Bevy sends a texture to
    // the graphics adapter only once it has announced the change, and bevy_egui does not say which
    // comes first. Without this order, a new character is blank until the next frame, if one comes.
    app.configure_sets(PostUpdate, EguiPostUpdateSet::PostProcessOutput.before(AssetEventSystems));
    // Every drawing system locks the one egui context.
    app.edit_schedule(EguiPrimaryContextPass, |pass| {
        pass.set_executor(SingleThreadedExecutor::new());
    });
    app.insert_state(if matches!(start, Start::File(_)) { Tab::Sandbox } else { Tab::Play });
    let world = app.world_mut();
    match start {
        Start::WhereLeft => _ = world.write_message(FileAction::Recover(None)),
        Start::File(source) => {
            world.write_message_batch([
                FileAction::Recover(Some(source.path.clone())),
                FileAction::Load(source),
            ]);
        }
        Start::Code(code) => _ = world.write_message(PlayAction::OpenCode(code)),
    }
    if app.run().is_success() { Ok(()) } else { Err("the app stopped because drawing failed") }
}

/// Bevy reports a missing display or adapter only by panicking, and on any thread.
fn explain_missing_system_parts() {
    let usual = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        let said = panic.payload_as_str().unwrap_or_default();
        let missing = if said.contains("Failed to build event loop") {
            NO_DISPLAY
        } else if said.contains("Unable to find a GPU") {
            "the app needs a graphics adapter and found none: install a Vulkan, Metal or DirectX 12 driver (on Debian, mesa-vulkan-drivers)"
        } else if said.contains("libxkbcommon") {
            "the app needs the library libxkbcommon-x11, which is not installed"
        } else {
            return usual(panic);
        };
        eprintln!("error: {missing}");
        std::process::exit(2);
    }));
}

/// Sets Bevy's `Time` to the true time at the start of each frame.
///
/// Left alone, Bevy uses the instant at which the previous frame was drawn. After a sleep that is
/// out of date by the whole sleep, so egui would take a click for a long hold and ignore it, and
/// the game's clock would count the sleep one frame late.
fn read_clock(mut strategy: ResMut<TimeUpdateStrategy>) {
    *strategy = TimeUpdateStrategy::ManualInstant(web_time::Instant::now());
}

fn spawn_camera(mut commands: Commands, mut settings: ResMut<EguiGlobalSettings>) {
    settings.auto_create_primary_context = false;
    // egui smooths its own edges, and multisampling halves the frame rate in software.
    commands.spawn((Camera2d, Msaa::Off, PrimaryEguiContext));
}

fn adopt_context(mut commands: Commands, mut context: Single<&mut EguiContext>) {
    theme::install(context.get_mut());
    commands.insert_resource(Egui(context.get_mut().clone()));
}

/// bevy_egui reports the modifiers in every frame, and egui answers any event with another frame.
fn drop_unchanged_modifiers(mut input: Single<&mut EguiInput>, mut last: Local<egui::Modifiers>) {
    input.events.retain(|event| match *event {
        egui::Event::ModifiersChanged(now) => std::mem::replace(&mut *last, now) != now,
        _ => true,
    });
}

/// bevy_egui passes a paste on as typed text, which only a field hears.
fn paste(
    mut gestures: MessageReader<Gesture>,
    mut input: Single<&mut EguiInput>,
    mut clipboard: ResMut<EguiClipboard>,
    egui: Res<Egui>,
) {
    for gesture in gestures.read() {
        if let Gesture::Key { key: egui::Key::V, modifiers, is_repeat: false } = gesture
            && modifiers.command
            && !egui.text_edit_focused()
        {
            input.events.extend(clipboard.get_text().map(egui::Event::Paste));
        }
    }
}

fn retitle(workbench: ActiveWorkbench, tab: Res<State<Tab>>, mut window: Single<&mut Window>) {
    let mark = if *tab == Tab::Sandbox && workbench.has_unsaved_changes() { "*" } else { "" };
    window.title = format!("{mark}{} - Packlab", workbench.title());
}

fn pace(
    mut input: MessageReader<WindowEvent>,
    mut requests: MessageWriter<RequestRedraw>,
    mut settings: ResMut<WinitSettings>,
    mut calm_frames: Local<u32>,
    mut last_need: Local<RedrawNeed>,
    redraw: Res<RedrawNeed>,
) {
    // Input becomes a message in one frame, a move in the next, and is laid out in a third.
    const FRAMES_TO_SETTLE: u32 = 4;
    // Most answers come within this many. After that, few frames leave the processor to the solver.
    const EAGER_FRAMES: u32 = 20;
    let has_changed = std::mem::replace(&mut *last_need, *redraw) != *redraw;
    let is_busy = input.read().count() > 0 || has_changed || *redraw == RedrawNeed::Moving;
    *calm_frames = if is_busy { 0 } else { calm_frames.saturating_add(1) };
    if *calm_frames < FRAMES_TO_SETTLE {
        requests.write(RequestRedraw);
    }
    let wait = match *redraw {
        RedrawNeed::Waiting | RedrawNeed::Moving => {
            Duration::from_millis(if *calm_frames < EAGER_FRAMES { 10 } else { 100 })
        }
        RedrawNeed::Slow => Duration::from_secs(1),
        RedrawNeed::Idle => Duration::from_secs(3600),
    };
    settings.focused_mode = UpdateMode::reactive_low_power(wait);
    settings.unfocused_mode = settings.focused_mode;
}
