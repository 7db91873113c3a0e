//! The processes that the tests in a real window start.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};

/// A child process that ends when the test does, even if the test fails.
pub struct Process(pub Child);

impl Drop for Process {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

/// Runs `xvfb`, a command for Xvfb, with a screen of 1280×720 that it keeps in a file in `folder`.
/// Returns the server, and the name of its display.
pub fn start_xvfb(mut xvfb: Command, folder: &Path) -> (Process, String) {
    // Xvfb picks a free display and prints its number.
    let server = xvfb
        .args(["-displayfd", "1", "-nocursor", "-screen", "0", "1280x720x24", "-fbdir"])
        .arg(folder)
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn();
    let mut server = Process(server.expect("Xvfb must be installed"));
    let mut number = String::new();
    BufReader::new(server.0.stdout.as_mut().unwrap()).read_line(&mut number).unwrap();
    (server, format!(":{}", number.trim()))
}
