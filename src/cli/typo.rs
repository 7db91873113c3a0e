//! Recognises a mistyped command. clap cannot, because it takes any word for a file to open.

use std::ffi::OsStr;
use std::path::Path;

use clap::CommandFactory;

use super::Failure;
use super::args::Cli;
use crate::wording::words;

/// Fails if the program's first argument is a plain word that is neither a command nor a file, and
/// either looks like a command or has arguments after it that only a command could take.
pub fn refuse_unknown_command(first: &OsStr, has_stray_argument: bool) -> Result<(), Failure> {
    let is_word = |text: &&str| !text.is_empty() && text.chars().all(char::is_alphabetic);
    let Some(word) = first.to_str().filter(is_word) else { return Ok(()) };
    let cli = Cli::command();
    let commands = Vec::from_iter(cli.get_subcommands().map(|c| c.get_name()).chain(["help"]));
    if commands.contains(&word) || Path::new(word).exists() {
        return Ok(());
    }
    let distances =
        commands.iter().map(|name| (strsim::damerau_levenshtein(&word.to_lowercase(), name), name));
    let advice = match distances.min().filter(|(distance, _)| *distance <= 2) {
        Some((_, name)) => format!("did you mean `packlab {name}`?"),
        None if has_stray_argument => "`packlab --help` lists the commands".into(),
        None => return Ok(()),
    };
    Err(Failure::refused(format_args!(
        "there is no command or file named {}; {advice}",
        words::quoted(word)
    )))
}
