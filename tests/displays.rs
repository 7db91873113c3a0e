//! The app on each display server and graphics interface that Linux has, and without them.
//!
//! Each test starts a server of its own and looks at its screen. They need `Xvfb`, `weston`, and
//! Mesa's Vulkan and OpenGL drivers, so a plain `cargo test` skips them. To run them:
//!
//! ```sh
//! cargo test --test displays -- --ignored --test-threads 1
//! ```

#![cfg(all(feature = "gui", target_os = "linux"))]

mod common;

use std::fs::{self, File};
use std::io::BufReader;
use std::path::Path;
use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use tempfile::TempDir;

use common::{Process, start_xvfb};

/// The settings with which Vulkan's loader, and OpenGL's, find no driver.
const NO_VULKAN: [(&str, &str); 2] =
    [("VK_DRIVER_FILES", "/nonexistent"), ("VK_ICD_FILENAMES", "/nonexistent")];
const NO_OPENGL: [(&str, &str); 1] = [("__EGL_VENDOR_LIBRARY_FILENAMES", "/nonexistent")];

#[track_caller]
fn wait_until(what: &str, mut condition: impl FnMut() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(60);
    while !condition() {
        assert!(Instant::now() < deadline, "gave up waiting until {what}");
        sleep(Duration::from_millis(300));
    }
}

/// A command that knows of no display, and keeps all its files in `folder`.
fn isolated(program: &str, folder: &Path) -> Command {
    let mut command = Command::new(program);
    command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").env_remove("WGPU_BACKEND");
    command.env("XDG_RUNTIME_DIR", folder).env("XDG_DATA_HOME", folder).current_dir(folder);
    command
}

/// A display server with a black screen.
struct Server {
    _process: Process,
    /// The name and the value of the variable that leads a program to this server.
    variable: (&'static str, String),
    /// Returns the screen's pixels, as four bytes each.
    pixels: fn(&Self) -> Vec<u8>,
    folder: TempDir,
}

impl Server {
    fn x11() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let (process, display) = start_xvfb(isolated("Xvfb", folder.path()), folder.path());
        let pixels = |server: &Self| {
            let file = fs::read(server.folder.path().join("Xvfb_screen0")).unwrap();
            file[file.len() - 1280 * 720 * 4..].to_vec()
        };
        let variable = ("DISPLAY", display);
        Self { _process: process, variable, pixels, folder }
    }

    fn wayland() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let plain = "[shell]\nbackground-color=0xff000000\npanel-position=none\n";
        fs::write(folder.path().join("weston.ini"), plain).unwrap();
        // `--debug` allows screenshots.
        let server = isolated("weston", folder.path())
            .args(["--backend=headless-backend.so", "--use-pixman", "--socket=screen"])
            .args(["--debug", "--width=1400", "--height=860"])
            .env("XDG_CONFIG_HOME", folder.path())
            .stderr(Stdio::null())
            .spawn();
        let process = Process(server.expect("weston must be installed"));
        wait_until("Weston starts", || folder.path().join("screen").exists());
        let variable = ("WAYLAND_DISPLAY", "screen".into());
        Self { _process: process, variable, pixels: Self::weston_screenshot, folder }
    }

    fn weston_screenshot(&self) -> Vec<u8> {
        assert!(self.client("weston-screenshooter").status().unwrap().success());
        let mut files = fs::read_dir(&self.folder).unwrap().map(|entry| entry.unwrap().path());
        let path = files.find(|path| path.extension() == Some("png".as_ref())).unwrap();
        let mut decoder = png::Decoder::new(BufReader::new(File::open(&path).unwrap()));
        decoder.set_transformations(png::Transformations::ALPHA);
        let mut reader = decoder.read_info().unwrap();
        let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
        reader.next_frame(&mut pixels).unwrap();
        fs::remove_file(path).unwrap();
        pixels
    }

    fn client(&self, program: &str) -> Command {
        let mut command = isolated(program, self.folder.path());
        command.env(self.variable.0, &self.variable.1);
        command
    }

    /// Whether the screen has the many strongly coloured pixels of a board with items on it.
    fn shows_a_board(&self) -> bool {
        let is_colourful = |pixel: &&[u8]| pixel[0].abs_diff(pixel[2]) > 60;
        (self.pixels)(self).chunks(4).filter(is_colourful).count() > 20_000
    }

    #[track_caller]
    fn assert_app_draws(&self, settings: &[(&str, &str)]) {
        assert!(!self.shows_a_board());
        let mut command = self.client(env!("CARGO_BIN_EXE_packlab"));
        command.arg("#PL1-00900-059RC&step=41&method=lmao").envs(settings.iter().copied());
        let mut app = Process(command.spawn().unwrap());
        wait_until("the link's board is drawn", || {
            assert_eq!(app.0.try_wait().unwrap(), None, "the app has ended");
            self.shows_a_board()
        });
    }
}

#[track_caller]
fn assert_refuses(app: &mut Command, message: &str) {
    let output = app.output().unwrap();
    let said = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(2) && said.contains(message), "{said}");
}

#[test]
#[ignore = "needs Weston"]
fn the_app_draws_on_wayland_with_vulkan() {
    Server::wayland().assert_app_draws(&NO_OPENGL);
}

#[test]
#[ignore = "needs Weston"]
fn the_app_falls_back_to_opengl_on_wayland() {
    Server::wayland().assert_app_draws(&NO_VULKAN);
}

#[test]
#[ignore = "needs Xvfb"]
fn the_app_falls_back_to_opengl_on_x11() {
    Server::x11().assert_app_draws(&NO_VULKAN);
}

#[test]
#[ignore = "needs Xvfb"]
fn a_missing_display_or_driver_is_named() {
    let (server, app) = (Server::x11(), env!("CARGO_BIN_EXE_packlab"));
    assert_refuses(&mut isolated(app, server.folder.path()), "the app needs a display");
    assert_refuses(server.client(app).envs(NO_VULKAN).envs(NO_OPENGL), "a Vulkan or OpenGL driver");
}
