//! Sums up many timings in one line.

/// Prints the median, 99th percentile and maximum of `times`, which are in milliseconds.
pub fn summary(name: &str, mut times: Vec<f64>) {
    times.sort_by(f64::total_cmp);
    let at = |share: f64| times[((times.len() - 1) as f64 * share) as usize];
    let (count, median, slow, slowest) = (times.len(), at(0.5), at(0.99), at(1.0));
    println!(
        "{name}: {count} runs, median {median:.2} ms, 99th percentile {slow:.2} ms, slowest {slowest:.2} ms"
    );
}
