//! Finds the parts of a body among a figure's segments.

use crate::map::{BoneMap, Paired, Part};
use crate::naming::{self, Meaning};
use glam::DVec3;
use pantin_files::Diagnostic;
use peabody::{Figure, SegmentKey, Tree};

/// A point on a segment: as a rule, the centre of the joint that it hangs from.
#[derive(Clone, Copy)]
pub(crate) struct Marker {
    pub(crate) segment: SegmentKey,
    pub(crate) point: DVec3,
}

impl Marker {
    pub(crate) fn at(self, figure: &Figure) -> DVec3 {
        figure.segment_frame(self.segment).transform_point3(self.point)
    }

    pub(crate) fn toward(self, other: Self, figure: &Figure) -> DVec3 {
        (other.at(figure) - self.at(figure)).normalize_or_zero()
    }
}

pub(crate) struct Limb {
    pub(crate) upper: Marker,
    pub(crate) lower: Marker,
    pub(crate) end: Marker,
    /// An arm's clavicle, or a leg's toes.
    pub(crate) extra: Option<Marker>,
    /// None, or five from the thumb on. Each is up to three joints and a tip.
    pub(crate) digits: Vec<Vec<Marker>>,
}

pub(crate) struct Skeleton {
    pub(crate) pelvis: SegmentKey,
    pub(crate) chest: SegmentKey,
    pub(crate) head: Option<Marker>,
    pub(crate) arms: [Limb; 2],
    pub(crate) legs: [Limb; 2],
    /// Thigh and shank together.
    pub(crate) leg_length: f64,
}

impl Skeleton {
    pub(crate) fn find(figure: &Figure, map: &BoneMap) -> Result<Self, Diagnostic> {
        let oldest = || figure.segments().next().map(|(key, _)| key);
        let root = figure.find_segment("lower_torso").or_else(oldest);
        let tree = root.map(|root| Tree::new(figure, root)).unwrap_or_default();
        let meanings = tree.links().iter().map(|link| naming::meaning(figure[link.segment].name())).collect();
        let search = Search { figure, map, tree, meanings };
        let [left, right] = [0, 1].map(|side| search.limb(side, LEG));
        let [left_arm, right_arm] = [0, 1].map(|side| search.limb(side, ARM));
        let (legs, arms) = ([left?, right?], [left_arm?, right_arm?]);
        let given = |part| map.get(part).and_then(|segment| search.tree.index_of(segment));
        let pelvis = given(Part::Pelvis).unwrap_or_else(|| search.fork(legs[0][0], legs[1][0]));
        let chest = given(Part::Chest).unwrap_or_else(|| search.fork(arms[0][0], arms[1][0]));
        let head = search.candidates(Part::Head, naming::HEAD, search.tree.subtree(chest)).into_iter().next();
        let legs = [0, 1].map(|side| search.leg(side, legs[side]));
        let length = |from: Marker, to: Marker| from.at(figure).distance(to.at(figure));
        let leg_length =
            legs.iter().map(|leg| length(leg.upper, leg.lower) + length(leg.lower, leg.end)).sum::<f64>() / 2.0;
        if leg_length < 1e-6 || length(legs[0].upper, legs[1].upper) < 1e-6 * leg_length {
            return Err(Diagnostic::error(format!(
                "the legs of `{}` have no length, or start at one place",
                figure.name()
            )));
        }
        Ok(Self {
            pelvis: search.marker(pelvis).segment,
            chest: search.marker(chest).segment,
            head: head.map(|link| search.marker(link)),
            arms: [0, 1].map(|side| search.arm(side, arms[side], chest)),
            legs,
            leg_length,
        })
    }
}

type LimbKind = ([Paired; 3], &'static str);
const ARM: LimbKind = ([Paired::UpperArm, Paired::Forearm, Paired::Hand], naming::NUMBERED_ARM);
const LEG: LimbKind = ([Paired::Thigh, Paired::Shank, Paired::Foot], naming::NUMBERED_LEG);

/// Bones are indices into the tree's links here.
struct Search<'a> {
    figure: &'a Figure,
    map: &'a BoneMap,
    tree: Tree,
    meanings: Vec<Option<Meaning>>,
}

impl Search<'_> {
    fn marker(&self, link: usize) -> Marker {
        let link = &self.tree.links()[link];
        Marker { segment: link.segment, point: link.exit_from_segment.inverse().translation }
    }

    /// The bone that the map gives; or else those that are named for a part, by term and then nearest the root first.
    fn candidates(&self, part: Part, terms: &[&str], among: impl Iterator<Item = usize>) -> Vec<usize> {
        if let Some(given) = self.map.get(part) {
            return among.filter(|&link| self.tree.links()[link].segment == given).collect();
        }
        let side = if let Part::Paired(side, _) = part { Some(side) } else { None };
        let rank = |link: usize| {
            let meaning = self.meanings[link].filter(|meaning| meaning.side == side)?;
            Some((terms.iter().position(|&term| term == meaning.term)?, link))
        };
        let mut ranked: Vec<_> = among.filter_map(rank).collect();
        ranked.sort_unstable();
        ranked.into_iter().map(|(_, link)| link).collect()
    }

    fn paired(&self, side: usize, bone: Paired, among: impl Iterator<Item = usize>) -> Vec<usize> {
        self.candidates(Part::Paired(side, bone), naming::terms(bone), among)
    }

    /// Each of the three must hang from the one before, which rules out a rig's control bones.
    fn limb(&self, side: usize, ([upper, lower, end], numbered): LimbKind) -> Result<[usize; 3], Diagnostic> {
        const MOST_TRIED: usize = 8;
        let (all, mut missing) = (0..self.meanings.len(), end);
        let above = |link, bone| self.paired(side, bone, self.tree.ancestry(link).skip(1));
        for end in self.paired(side, end, all.clone()).into_iter().take(MOST_TRIED) {
            missing = lower;
            for lower in above(end, lower).into_iter().take(MOST_TRIED) {
                missing = upper;
                if let Some(&upper) = above(lower, upper).first() {
                    return Ok([upper, lower, end]);
                }
            }
        }
        let is_mapped = [upper, lower, end].iter().any(|&bone| self.map.get(Part::Paired(side, bone)).is_some());
        let numbered = self.candidates(Part::Paired(side, end), &[numbered], all);
        numbered.first_chunk().copied().filter(|_| !is_mapped).ok_or_else(|| {
            let (figure, part) = (self.figure.name(), Part::Paired(side, missing).name());
            Diagnostic::error(match self.map.get(Part::Paired(side, missing)) {
                Some(_) => format!("the bone that is given for `{part}` does not carry the rest of its limb"),
                None => {
                    format!("no bone of `{figure}` is recognised as `{part}`; give a map such as (({part}, \"NAME\"))")
                }
            })
        })
    }

    /// The last bone that carries both.
    fn fork(&self, one: usize, other: usize) -> usize {
        self.tree.ancestry(one).find(|&link| self.tree.subtree(link).contains(&other)).unwrap_or(0)
    }

    fn with(&self, [upper, lower, end]: [usize; 3], extra: Option<&usize>, digits: Vec<Vec<Marker>>) -> Limb {
        let [upper, lower, end] = [upper, lower, end].map(|link| self.marker(link));
        Limb { upper, lower, end, extra: extra.map(|&link| self.marker(link)), digits }
    }

    fn leg(&self, side: usize, bones: [usize; 3]) -> Limb {
        let beyond = self.tree.subtree(bones[2]).skip(1);
        let toes = self.paired(side, Paired::Toes, beyond.clone()).into_iter().chain(beyond).next();
        self.with(bones, toes.as_ref(), Vec::new())
    }

    fn arm(&self, side: usize, bones: [usize; 3], chest: usize) -> Limb {
        let between = self.tree.ancestry(bones[0]).skip(1).take_while(|&link| link != chest);
        self.with(bones, self.paired(side, Paired::Clavicle, between).first(), self.digits(bones[2]))
    }

    /// Found by their shape, since their names vary most. The thumb is the shortest from the wrist, and a finger's
    /// knuckle ends the longest bone on the way to its tip.
    fn digits(&self, hand: usize) -> Vec<Vec<Marker>> {
        let leaves: Vec<_> = self.tree.subtree(hand).filter(|&link| self.tree.subtree(link).len() == 1).collect();
        let is_digit = |leaf: &usize| self.tree.ancestry(*leaf).take(3).all(|link| link != hand);
        let Ok(leaves) = <[usize; 5]>::try_from(leaves.into_iter().filter(is_digit).collect::<Vec<_>>()) else {
            return Vec::new();
        };
        let gap = |pair: &[Marker]| pair[0].at(self.figure).distance(pair[1].at(self.figure));
        let mut paths = leaves.map(|leaf| {
            let links = self.tree.ancestry(leaf).take_while(|&link| link != hand).chain([hand]);
            let mut path: Vec<_> = self.tip(leaf).into_iter().chain(links.map(|link| self.marker(link))).collect();
            path.reverse();
            path
        });
        let length = |path: &[Marker]| path.windows(2).map(gap).sum::<f64>();
        paths.sort_by(|a, b| length(a).total_cmp(&length(b)));
        let mut digits = Vec::new();
        for path in paths {
            let lengths = path.windows(2).map(gap).enumerate().take(2).filter(|_| !digits.is_empty());
            let longest = lengths.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(bone, _)| bone);
            digits.push(path.into_iter().skip(longest + 1).take(4).collect::<Vec<_>>());
        }
        let thumb = digits[0][1];
        digits[1..].sort_by(|a, b| gap(&[thumb, a[0]]).total_cmp(&gap(&[thumb, b[0]])));
        digits
    }

    fn tip(&self, leaf: usize) -> Option<Marker> {
        let Marker { segment, point: joint } = self.marker(leaf);
        let points = self.figure[segment].sites().map(|site| self.figure[site].location.translation);
        let point = points.max_by(|a, b| a.distance(joint).total_cmp(&b.distance(joint)))?;
        (point != joint).then_some(Marker { segment, point })
    }
}
