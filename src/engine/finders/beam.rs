//! A beam search that fills the bin from the floor up.
//!
//! It keeps a *layer* of partial packings that all hold the same number of pieces. It tries each
//! way to add one piece to each of them, and keeps only the best few as the next layer; how many is
//! the beam's *width*. When no piece can be added, that *pass* is over, and the search starts again
//! from the empty bin with a wider beam and new weights for what counts as best.

use std::hash::{Hash, Hasher};

use hashbrown::HashSet;

use super::beam_weights::BeamWeights;
use super::skyline::{Ledge, Site, Valley};
use crate::engine::bits::members;
use crate::engine::strategy::{Strategy, Turn, Verdict};
use crate::model::{Area, Instance, Meter, Piece, Placed, Stopped};

/// The number of 64-bit words in a set of pieces.
const WORDS: usize = 4;
/// The most placements that [`Beam::trail`] may have to record, which bounds the memory. The number
/// of partial packings kept at a time is limited to this divided by the number of pieces.
const MOST_TRAIL_ENTRIES: usize = 600_000;

/// A partial packing.
#[derive(Clone, Copy)]
struct State {
    /// The start and end, in [`Layer::ledges`], of this partial packing's skyline (the outline of
    /// its filled part).
    ledges: (usize, usize),
    /// The set of pieces that are not yet placed.
    left: [u64; WORDS],
    /// The area that may still be wasted if all pieces are to fit.
    spare: Area,
    /// The sum of [`BeamWeights::worth`] over the pieces placed.
    worth: f64,
    /// The index in [`Beam::trail`] of the piece placed last, or `None` if no piece is placed.
    step: Option<u32>,
}

impl State {
    fn remaining(self) -> impl Iterator<Item = usize> {
        (0..WORDS).flat_map(move |word| members(self.left[word]).map(move |bit| 64 * word + bit))
    }
}

/// Partial packings that all hold the same number of pieces.
#[derive(Default)]
struct Layer {
    states: Vec<State>,
    /// The skyline (the outline of the filled part) of each of `states`, one after another.
    ledges: Vec<Ledge>,
}

/// One way to add a piece to a partial packing.
#[derive(Clone, Copy)]
struct Candidate {
    /// How promising the result is. Lower is better.
    score: f64,
    /// The index in [`Beam::layer`] of the partial packing that the piece is added to.
    state: u32,
    /// How many [`Valley`]s are given up as waste before the piece is placed.
    skipped: u16,
    piece: u16,
    turned: bool,
    /// Whether the piece goes against the higher wall of its [`Valley`], rather than the lower.
    by_higher_wall: bool,
}

/// A beam search: it extends many partial packings by one piece at a time, and keeps only the most
/// promising. A *pass* is one such attempt, starting from the empty bin.
pub struct Beam {
    site: Site,
    pieces: Vec<Piece>,
    /// The area that a complete packing leaves empty.
    spare: Area,
    /// The most partial packings that a [`Layer`] may hold. It grows when the search starts again.
    width: f64,
    weights: BeamWeights,
    layer: Layer,
    next_layer: Layer,
    /// How many of the partial packings in `layer` have had their [`Candidate`]s listed so far.
    extended: usize,
    candidates: Vec<Candidate>,
    /// A [`Candidate`] must score below this to have a chance of entering `next_layer`.
    cutoff: f64,
    /// Every placement since the search last started from the empty bin, each with the index of the
    /// placement before it. Following those indices back from a [`State`] gives its packing.
    trail: Vec<(Placed, Option<u32>)>,
    /// Hashes of the partial packings in `next_layer`, so that duplicates are left out.
    seen: HashSet<u64>,
    /// A buffer for the skyline (the outline of the filled part) that is being worked on.
    skyline: Vec<Ledge>,
    /// A buffer for what `skyline` becomes once a piece or waste has been added.
    raised: Vec<Ledge>,
}

impl Beam {
    pub const MOST_PIECES: usize = 64 * WORDS;

    pub fn new(instance: &Instance, seed: u64) -> Self {
        Self {
            site: Site::new(instance),
            pieces: instance.pieces.clone(),
            spare: instance.spare_area(),
            width: 2.0,
            weights: BeamWeights::new(instance.pieces.len(), seed),
            layer: Layer::default(),
            next_layer: Layer::default(),
            extended: 0,
            candidates: Vec::new(),
            cutoff: f64::INFINITY,
            trail: Vec::new(),
            seen: HashSet::new(),
            skyline: Vec::new(),
            raised: Vec::new(),
        }
    }

    /// Starts again from the empty bin, with room for more partial packings and new [`BeamWeights`]
    /// to score them.
    fn begin_pass(&mut self) {
        // The beam's width, which is how many partial packings are kept, grows more slowly once it
        // is large. By then each attempt is costly, and trying many different weights helps more
        // than a much wider beam.
        let growth = if self.width < 200.0 { 1.4 } else { 1.2 };
        self.width = (self.width * growth).min((MOST_TRAIL_ENTRIES / self.pieces.len()) as f64);
        self.weights.redraw(&self.pieces, self.site.bin, self.spare);

        let mut left = [0; WORDS];
        (0..self.pieces.len()).for_each(|piece| left[piece / 64] |= 1 << (piece % 64));
        self.layer.ledges = self.site.floor();
        let ledges = (0, self.layer.ledges.len());
        self.layer.states.push(State { ledges, left, spare: self.spare, worth: 0.0, step: None });
        self.trail.clear();
    }

    /// Copies the state's skyline into `self.skyline`.
    fn load(&mut self, state: State) {
        self.skyline.clear();
        self.skyline.extend_from_slice(&self.layer.ledges[state.ledges.0..state.ledges.1]);
    }

    /// Gives up the narrowest [`Valley`] of `self.skyline`, or its part under a pin, as waste.
    /// Returns the area lost, or `None` if the bin is full.
    fn skip_valley(&mut self) -> Option<Area> {
        let valley = self.site.narrowest_valley(&self.skyline)?;
        let lost = self.site.fill(valley);
        self.site.cover(&self.skyline, valley, lost, &mut self.raised);
        std::mem::swap(&mut self.skyline, &mut self.raised);
        Some(lost.area())
    }

    /// Lists the [`Candidate`]s that add one piece to the partial packing at `index` in `layer`. It
    /// tries each piece in the narrowest [`Valley`]. It then gives that valley up as waste and
    /// tries the next, for as long as that much area can be wasted.
    fn extend(&mut self, index: usize, meter: &mut Meter) -> Result<(), Stopped> {
        let mut state = self.layer.states[index];
        self.load(state);
        let remaining = state.remaining().map(|at| self.pieces[at]);
        meter.spend(50 + 2 * self.site.take_stock(&self.skyline, remaining))?;
        for skipped in 0..u16::MAX {
            meter.spend(self.site.cost(&self.skyline))?;
            let can_finish = self.site.waste(&self.skyline).at_least() <= state.spare;
            let Some(valley) = self.site.narrowest_valley(&self.skyline).filter(|_| can_finish)
            else {
                break;
            };
            let base = self.weights.waste(self.spare - state.spare) - state.worth;
            // One piece lowers the number of ledges below the bin's top by at most three: it can
            // join its valley to both neighbours, and reach the top. That bounds the score before
            // any skyline is built.
            let at_best =
                self.weights.ledges(self.site.open_ledges(&self.skyline).saturating_sub(3));
            let mut last = None::<Piece>;
            for at in state.remaining() {
                let (piece, score) = (self.pieces[at], base - self.weights.worth(at));
                let is_twin = last.replace(piece).is_some_and(|last| last.is_twin_of(piece));
                if !is_twin && score + at_best < self.cutoff {
                    let (state_index, piece) = (index as u32, at as u16);
                    let candidate = Candidate {
                        score,
                        state: state_index,
                        skipped,
                        piece,
                        turned: false,
                        by_higher_wall: true,
                    };
                    meter.spend(self.try_in(valley, candidate, state.spare))?;
                }
            }
            match self.skip_valley() {
                Some(lost) if lost <= state.spare => state.spare -= lost,
                _ => break,
            }
        }
        Ok(())
    }

    /// Tries the candidate's piece in the valley, in each orientation. Each fit is passed to
    /// `offer`, with a score that also counts the [`Ledge`]s and the waste that would result.
    /// `spare` is the area that may still be wasted. Returns the work done, in [`Meter`] units.
    #[inline]
    fn try_in(&mut self, valley: Valley, candidate: Candidate, spare: Area) -> usize {
        let mut work = 8;
        for (size, turned) in
            self.pieces[usize::from(candidate.piece)].orientations().zip([false, true])
        {
            let corners =
                1 + usize::from(self.weights.tries_both_corners && size.width < valley.width());
            for by_higher_wall in [true, false].into_iter().take(corners) {
                let rect = valley.corner_rect(size, by_higher_wall);
                if !self.site.admits(valley, rect) {
                    continue;
                }
                work += self.site.cost(&self.skyline);
                self.site.cover(&self.skyline, valley, rect, &mut self.raised);
                let score =
                    candidate.score + self.weights.ledges(self.site.open_ledges(&self.raised));
                if score >= self.cutoff {
                    continue;
                }
                let waste = self.site.waste(&self.raised);
                if waste.at_least() <= spare {
                    let score = score + self.weights.waste(waste.in_rows + waste.in_columns);
                    self.offer(Candidate { score, turned, by_higher_wall, ..candidate });
                }
            }
        }
        work
    }

    /// Keeps the candidate if it may be among the best. The list is trimmed whenever it reaches
    /// twice `width`, the number that will be kept.
    fn offer(&mut self, candidate: Candidate) {
        if candidate.score < self.cutoff {
            self.candidates.push(candidate);
            if self.candidates.len() >= 2 * self.width as usize {
                self.keep_best();
            }
        }
    }

    /// Keeps only the best `width` candidates, and lowers `cutoff` to the score of the best one
    /// dropped.
    fn keep_best(&mut self) {
        let width = self.width as usize;
        if self.candidates.len() > width {
            self.cutoff = self
                .candidates
                .select_nth_unstable_by(width, |a, b| a.score.total_cmp(&b.score))
                .1
                .score;
            self.candidates.truncate(width);
        }
    }

    /// Builds the next [`Layer`] from the best candidates, and makes it the current one. With no
    /// candidates that layer is empty, which makes the search start again from the empty bin.
    fn advance(&mut self, meter: &mut Meter) -> Result<(), Stopped> {
        if self.candidates.is_empty() {
            self.weights.boost(self.layer.states.iter().map(|state| state.remaining()));
        }
        self.keep_best();
        self.candidates.sort_unstable_by(|a, b| a.score.total_cmp(&b.score));
        self.seen.clear();
        for at in 0..self.candidates.len() {
            self.realise(self.candidates[at]);
            meter.spend(100 + self.site.cost(&self.skyline))?;
        }
        std::mem::swap(&mut self.layer, &mut self.next_layer);
        self.next_layer.states.clear();
        self.next_layer.ledges.clear();
        self.candidates.clear();
        (self.extended, self.cutoff) = (0, f64::INFINITY);
        Ok(())
    }

    /// Applies a candidate, and adds the resulting partial packing to `next_layer`, unless it is
    /// there already.
    fn realise(&mut self, candidate: Candidate) -> Option<()> {
        let mut state = self.layer.states[candidate.state as usize];
        self.load(state);
        for _ in 0..candidate.skipped {
            state.spare -= self.skip_valley()?;
        }
        let (item, valley) =
            (usize::from(candidate.piece), self.site.narrowest_valley(&self.skyline)?);
        let rect = valley.corner_rect(
            self.pieces[item].size.turned_if(candidate.turned),
            candidate.by_higher_wall,
        );
        self.site.cover(&self.skyline, valley, rect, &mut self.raised);
        state.left[item / 64] &= !(1 << (item % 64));

        // Comparing only hashes is safe here: a collision loses one partial packing, and the beam
        // search never claims that there is no packing. The hasher has no random seed, so runs are
        // repeatable.
        let mut hasher = rustc_hash::FxHasher::default();
        (state.left, &self.raised).hash(&mut hasher);
        if self.seen.insert(hasher.finish()) {
            self.trail.push((Placed { item, rect }, state.step));
            let Layer { states, ledges } = &mut self.next_layer;
            state.ledges = (ledges.len(), ledges.len() + self.raised.len());
            ledges.extend_from_slice(&self.raised);
            state.worth += self.weights.worth(item);
            state.step = Some(self.trail.len() as u32 - 1);
            states.push(state);
        }
        Some(())
    }
}

impl Strategy for Beam {
    fn run(&mut self, meter: &mut Meter, until: u64) -> Result<Turn, Stopped> {
        while meter.work() < until {
            match self.layer.states.get(self.extended) {
                Some(state) if state.left == [0; WORDS] => {
                    let steps =
                        std::iter::successors(state.step, |&step| self.trail[step as usize].1);
                    return Ok(Turn::Decided(Verdict::Packed(
                        steps.map(|step| self.trail[step as usize].0).collect(),
                    )));
                }
                Some(_) => {
                    meter.count_nodes(1);
                    self.extend(self.extended, meter)?;
                    self.extended += 1;
                }
                None if self.extended > 0 => self.advance(meter)?,
                None => {
                    self.begin_pass();
                    meter.spend(100 * self.pieces.len())?;
                }
            }
        }
        Ok(Turn::Paused)
    }
}
