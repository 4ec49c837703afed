//! Dividing a plant into rigid limbs, for joints to go between.
//!
//! Given a length, a joint goes at the foot of every branch that reaches at least that far, and again each time a stem
//! has run that far with as much still to go. The shortest length that keeps to the number of joints is found by halving.

use crate::drawing::{Item, Stem, reaches};

/// Every limb but the first, which holds the root.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bough {
    pub(crate) parent: usize,
    /// The stem that starts at its joint.
    pub(crate) first: usize,
    /// That of its own stems which ends farthest from the joint.
    pub(crate) last: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Limbs {
    /// The limb that each item is in.
    pub(crate) owners: Vec<u16>,
    /// From limb 1 on.
    pub(crate) boughs: Vec<Bough>,
}

impl Limbs {
    pub(crate) fn rigid(items: &[Item]) -> Self {
        Self { owners: vec![0; items.len()], boughs: Vec::new() }
    }

    pub(crate) fn new(items: &[Item], most_joints: usize) -> Self {
        let mut best = Self::rigid(items);
        if most_joints > 0 {
            let reaches = reaches(items, Stem::length);
            let (mut too_short, mut enough) = (0.0, reaches.iter().copied().fold(0.0, f64::max));
            for _ in 0..16 {
                let length = (too_short + enough) / 2.0;
                match Self::spaced(items, &reaches, length, most_joints) {
                    Some(limbs) => (best, enough) = (limbs, length),
                    None => too_short = length,
                }
            }
        }
        best
    }

    fn spaced(items: &[Item], reaches: &[f64], length: f64, most_joints: usize) -> Option<Self> {
        let mut limbs = Self { owners: Vec::with_capacity(items.len()), boughs: Vec::new() };
        // How far each item's end is from the start of its limb.
        let mut runs = Vec::with_capacity(items.len());
        for (index, item) in items.iter().enumerate() {
            let (mut owner, mut run) = item.bearer().map_or((0, 0.0), |at| (usize::from(limbs.owners[at]), runs[at]));
            if let Some(stem) = item.stem() {
                if reaches[index] > length && (stem.is_branch || run >= length) {
                    (limbs.boughs.len() < most_joints).then_some(())?;
                    limbs.boughs.push(Bough { parent: owner, first: index, last: index });
                    (owner, run) = (limbs.boughs.len(), 0.0);
                }
                run += stem.length();
                if let Some(bough) = owner.checked_sub(1).map(|at| &mut limbs.boughs[at])
                    && let Some((first, last)) = items[bough.first].stem().zip(items[bough.last].stem())
                    && stem.to.distance(first.from) > last.to.distance(first.from)
                {
                    bough.last = index;
                }
            }
            limbs.owners.push(owner as u16);
            runs.push(run);
        }
        Some(limbs)
    }

    pub(crate) fn len(&self) -> usize {
        self.boughs.len() + 1
    }
}
