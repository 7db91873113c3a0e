//! `packlab solve`: decides whether the items fit, or finds the smallest bin or the best subset.

use std::io::{self, Write};

use super::args::Solve;
use super::input::Opened;
use super::interrupt::Interrupt;
use super::progress::{Standing, with_progress, with_standing};
use super::{Exit, Failure};
use crate::analysis::{self, CachedSolver, Conflict, Goal, Memory, Optimum, PowersOfTwo, Shrink};
use crate::document::{Decimal, DecimalArea, Document, UNIT};
use crate::formats::{Answer, Status, answer_json, text_picture};
use crate::model::{Budget, Outcome, Problem, Reason, Size};
use crate::wording::{explanation, words};
use crate::{engine, search};

pub fn run(args: &Solve, out: &mut impl Write) -> Result<Exit, Failure> {
    let goal = goal_of(args)?;
    let powers = args.power_of_two.then_some(PowersOfTwo { unit: UNIT });
    let interrupt = Interrupt::watch();
    // Minimising the area or the square's side chooses both sides of the bin, so the file need not
    // give one. A 1×1 bin stands in while the file is read.
    let needs_no_bin = args.minimize.is_some_and(Shrink::chooses_both_sides);
    let mut opened = Opened::with_bin(&args.input, needs_no_bin.then_some(Size::new(1, 1)))?;
    let given = opened.document.bin;
    if let Some(how) = args.minimize {
        if opened.document.items.is_empty() {
            return Err(
                opened.refusal("there are no items, so --minimize has no smallest bin to find")
            );
        }
        opened.document.bin = powers.map_or(how.roomiest(given), PowersOfTwo::roomiest);
    }
    let problem = opened.problem()?;
    let threads = args.threads.map_or_else(engine::available_cores, usize::from);
    let budget =
        |opened: &Opened| interrupt.stops(opened.budget(args.limit.time_limit).threads(threads));
    opened.document.lift_unpinned();
    let mut answer = with_standing(budget(&opened), |budget, standing| match goal {
        Some(goal) => optimise(&problem, goal, powers, budget, standing, &mut opened.document),
        None => decide(&problem, args, budget, &mut opened.document),
    });
    if let (Some(goal), Status::Infeasible(reason)) = (goal, answer.status)
        && let Some(why) = explanation::past_limit(goal, reason)
    {
        let note = powers.map(|powers| powers.roomiest().width).map(|last| {
            format!(": the next power of two after {} is {}", Decimal(last), Decimal(2 * last))
        });
        return Err(opened.refusal(why + &note.unwrap_or_default()));
    }
    // With no packing found, the output shows the user's bin and not the enlarged bin that the
    // optimiser was given.
    if args.minimize.is_some() && answer.status != Status::Feasible && !needs_no_bin {
        opened.document.bin = given;
    }
    if let (true, Status::Infeasible(reason)) = (args.explain, answer.status) {
        let conflict = with_progress(budget(&opened), |budget| explain(&problem, reason, budget));
        answer.explanation = Some((explanation::why_not(&opened.document, &conflict), conflict));
    }
    if args.json {
        opened.tell_summary();
        write!(out, "{}", answer_json(&opened.document, &answer, opened.started.elapsed()))?;
    } else {
        summarise(&opened, &answer, args, &interrupt, out)?;
    }
    Ok(match answer.status {
        Status::Feasible => Exit::Done,
        Status::Infeasible(_) => Exit::No,
        Status::Unknown => Exit::Unknown,
    })
}

/// What the arguments ask to be optimised, if anything. Only the default method can optimise.
fn goal_of(args: &Solve) -> Result<Option<Goal>, Failure> {
    let goal = args.minimize.map(Goal::Shrink).or(args.maximize.map(Goal::Most));
    if let (Some(_), Some(method)) = (goal, args.method.search()) {
        let flag = if args.minimize.is_some() { "--minimize" } else { "--maximize" };
        return Err(Failure::refused(format_args!(
            "{flag} cannot be used with --method {}, which only decides one bin: use --method auto",
            method.info().id
        )));
    }
    if args.power_of_two && !args.minimize.is_some_and(Shrink::chooses_both_sides) {
        return Err(Failure::refused(
            "--power-of-two chooses both sides of the bin: add --minimize area or --minimize square",
        ));
    }
    Ok(goal)
}

/// Decides whether the items fit, and puts any packing that is found into `document`.
fn decide(problem: &Problem, args: &Solve, budget: &Budget, document: &mut Document) -> Answer {
    let report = match args.method.search() {
        Some(method) => search::solve(problem, method, budget),
        None => engine::solve(problem, budget),
    };
    if let Outcome::Feasible(packing) = &report.outcome {
        document.adopt(packing);
    }
    Answer {
        status: Status::of(&report.outcome),
        nodes: report.nodes,
        bound: None,
        explanation: None,
    }
}

/// Looks for the best bin or subset, and puts the best one that is found into `document`.
fn optimise(
    problem: &Problem,
    goal: Goal,
    powers: Option<PowersOfTwo>,
    budget: &Budget,
    standing: &Standing,
    document: &mut Document,
) -> Answer {
    let (meter, memory) = (&mut budget.start(), Memory::default());
    let solver = &mut CachedSolver::new(meter, &memory);
    let report = |optimum: &Optimum| standing.update(goal, optimum);
    let optimum = match (goal, powers) {
        (Goal::Shrink(how), Some(powers)) => {
            analysis::shrink_to_powers_of_two(problem, how, powers, solver, report)
        }
        _ => analysis::optimise(problem, goal, solver, report),
    };
    let status = match (&optimum.best, optimum.refuted) {
        (Some(best), _) => {
            document.adopt_best(best);
            Status::Feasible
        }
        (None, Some(reason)) => Status::Infeasible(reason),
        (None, None) => Status::Unknown,
    };
    Answer { status, nodes: meter.nodes(), bound: Some((goal, optimum)), explanation: None }
}

/// Finds a small set of items that cannot fit together, for a problem that is known to be
/// infeasible.
fn explain(problem: &Problem, reason: Reason, budget: &Budget) -> Conflict {
    match reason {
        Reason::ItemTooLarge(item) => Conflict { items: vec![item], is_minimal: true },
        _ => analysis::conflict(
            problem,
            &mut CachedSolver::new(&mut budget.start(), &Memory::default()),
        ),
    }
}

/// Prints the answer for a person to read, with a picture of any packing.
fn summarise(
    opened: &Opened,
    answer: &Answer,
    args: &Solve,
    interrupt: &Interrupt,
    out: &mut impl Write,
) -> io::Result<()> {
    const MOST_LISTED: usize = 40;
    let document = &opened.document;
    let (placed, left_out): (Vec<usize>, Vec<usize>) =
        (0..document.items.len()).partition(|&item| document.items[item].place.is_some());
    match answer.status {
        Status::Feasible => writeln!(
            out,
            "feasible: {}{} in the {} bin, with a waste of {}",
            if left_out.is_empty() { String::new() } else { format!("{} of ", placed.len()) },
            words::counted(document.items.len(), "item"),
            words::size(document.bin),
            DecimalArea(document.waste())
        ),
        Status::Infeasible(reason) => {
            writeln!(out, "infeasible: {}", words::reason(document, reason))
        }
        Status::Unknown if interrupt.is_pressed() => writeln!(out, "unknown: Ctrl+C came first"),
        Status::Unknown => {
            writeln!(out, "unknown: the time limit came first; --time-limit raises it")
        }
    }?;
    if let Some((goal, optimum)) = &answer.bound
        && let Some(best) = &optimum.best
    {
        let among = if args.power_of_two { " among sides that are powers of two" } else { "" };
        writeln!(out, "{}{among}", explanation::standing(*goal, best.value, optimum.bound))?;
        if !left_out.is_empty() {
            writeln!(out, "left out: {}", explanation::listed(document, &left_out))?;
        }
    }
    if let Some((why, Conflict { items, is_minimal })) = &answer.explanation {
        let kind = match is_minimal {
            true => "a minimal conflict; without any one of these, the rest of them fit".into(),
            false => {
                format!("a conflict, which {} kept from being proved minimal", interrupt.cause())
            }
        };
        writeln!(out, "{why}\n{kind}:")?;
        for &item in items.iter().take(MOST_LISTED) {
            writeln!(out, "  {}", document.name_of(item))?;
        }
        if items.len() > MOST_LISTED {
            writeln!(out, "  and {} more; --json lists them all", items.len() - MOST_LISTED)?;
        }
    }
    let (nodes, time) = (words::counted(answer.nodes as usize, "node"), opened.started.elapsed());
    writeln!(out, "{nodes} in {}", words::duration(time))?;
    if let Some(summary) = &opened.summary {
        writeln!(out, "{summary}")?;
    }
    if answer.status == Status::Feasible {
        write!(out, "{}", text_picture(document))?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;
    use crate::document::Entry;
    use crate::model::Progress;

    #[test]
    fn an_optimisation_puts_its_best_value_and_its_bound_in_the_progress_line() {
        let (standing, goal) = (Standing::default(), Goal::Shrink(Shrink::Height));
        let progress = Progress { elapsed: Duration::from_secs(2), nodes: 1500 };
        assert_eq!(standing.line(progress), "searching: 2.0 s, 1,500 nodes");

        let items = vec![Entry::new(Size::new(2 * UNIT, 2 * UNIT)); 3];
        let mut document =
            Document { bin: Size::new(3 * UNIT, 99 * UNIT), items, ..Document::default() };
        let problem = document.problem().unwrap();
        let answer = optimise(&problem, goal, None, &Budget::new(), &standing, &mut document);
        assert_eq!(standing.line(progress), "height 6, proved optimal (2.0 s, 1,500 nodes)");

        standing.update(goal, &Optimum { bound: (4 * UNIT).into(), ..answer.bound.unwrap().1 });
        assert!(standing.line(progress).starts_with("height 6; down to 4 is not ruled out"));
    }
}
