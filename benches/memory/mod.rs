//! Reads the benchmark's own memory use.

/// The most memory that this process has had resident so far, with its unit. It is "unknown" on
/// systems other than Linux.
pub fn peak() -> String {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    status.lines().find_map(|line| line.strip_prefix("VmHWM:")).map_or("unknown", str::trim).into()
}
