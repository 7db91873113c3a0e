//! Tests of what Ctrl+C does to a running command. They read `/proc` to see how far it has come.
#![cfg(target_os = "linux")]

use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

const SIGINT: i32 = 2;

/// Polls `condition` until it holds, and fails after a minute.
fn wait_until(what: &str, mut condition: impl FnMut() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(60);
    while !condition() {
        assert!(Instant::now() < deadline, "gave up waiting for: {what}");
        std::thread::sleep(Duration::from_millis(20));
    }
}

/// Starts a command on this many items, in a problem that it cannot finish, and waits until it has
/// used half a second of processor time.
fn searching(args: &str, items: u32) -> Child {
    let items = (0..items).map(|n| json!({"width": 20 + n % 97, "height": 30 + n * 7 % 89}));
    let problem = json!({"bin": {"width": 1000, "height": 9000}, "items": Vec::from_iter(items)});
    let mut child = Command::new(env!("CARGO_BIN_EXE_packlab"))
        .args(args.split(' ').chain(["-", "--time-limit", "100"]))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(problem.to_string().as_bytes()).unwrap();
    wait_until("the search to be under way", || {
        let stat = std::fs::read_to_string(format!("/proc/{}/stat", child.id())).unwrap();
        // The 14th field is the processor time in hundredths of a second.
        stat.split(' ').nth(13).unwrap().parse::<u64>().unwrap() >= 50
    });
    child
}

fn press_ctrl_c(child: &Child) {
    let kill = format!("kill -INT {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
}

/// The exit status and the output of a command that gets one Ctrl+C.
fn interrupted(args: &str) -> (Option<i32>, String) {
    let child = searching(args, 80);
    press_ctrl_c(&child);
    let output = child.wait_with_output().unwrap();
    (output.status.code(), String::from_utf8(output.stdout).unwrap())
}

#[test]
fn ctrl_c_prints_the_best_packing_so_far() {
    let (status, out) = interrupted("solve --minimize area --json");
    let answer: Value = serde_json::from_str(&out).unwrap();
    assert_eq!((status, &answer["optimal"]), (Some(0), &json!(false)));
    assert!(answer["items"].as_array().unwrap().iter().all(|item| item["x"].is_number()));
    assert!(answer["seconds"].as_f64() < Some(100.0), "the time limit stopped it");
}

#[test]
fn ctrl_c_is_named_as_what_cut_a_search_short() {
    for args in ["count", "solve --method mv --bin 595x595"] {
        let (status, out) = interrupted(args);
        assert!(status == Some(3) && out.contains("Ctrl+C came first"), "{out}");
    }
}

#[test]
fn a_second_ctrl_c_ends_the_program() {
    // Nothing reads the long answer, so the program cannot finish by itself.
    let mut child = searching("solve --minimize area --json", 3000);
    wait_until("the program to end", || {
        press_ctrl_c(&child);
        child.try_wait().unwrap().is_some()
    });
    assert_eq!(child.wait().unwrap().signal(), Some(SIGINT));
}
