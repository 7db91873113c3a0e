//! `packlab render`: exports a board as it stands, in the format that the output's name asks for.

use super::args::Render;
use super::input::Opened;
use super::{Exit, Failure, tell};
use crate::formats::{Export, has_ending};
use crate::wording::words;
use crate::workbench::title_of;

pub fn run(args: &Render) -> Result<Exit, Failure> {
    let (file, out) = (&args.input.file, &args.output);
    let refusal = |why: &str| {
        Failure::refused(format_args!("{}: {why}", words::plain(&out.to_string_lossy())))
    };
    let export = match args.atlas {
        true if has_ending(out, Export::ATLAS.ending) => Export::ATLAS,
        true => return Err(refusal("with --atlas, the name must end in .png")),
        false => Export::by_ending(out)
            .ok_or_else(|| refusal(&format!("the name must end in {}", Export::endings())))?,
    };
    let document = Opened::new(&args.input)?.document;
    let title = if file == "-" { title_of(&out.with_extension("")) } else { title_of(file) };
    export.write(&document, &title, out, Some(file)).map_err(|why| refusal(&why.to_string()))?;
    if let Some(&fault) = document.faults(1).first() {
        tell(format_args!("warning: {}", words::fault(&document, fault)));
    }
    let waiting = document.items.iter().filter(|entry| entry.place.is_none()).count();
    if waiting > 0 {
        tell(format_args!(
            "warning: {} of the {} had no place; `packlab solve --json` finds a packing to draw",
            words::grouped(waiting as u64),
            words::counted(document.items.len(), "item")
        ));
    }
    Ok(Exit::Done)
}
