//! Finds the parts of a body by their names, their order and their lengths.

use super::{Limb, Marker, Skeleton};
use crate::map::{BoneMap, Paired, Part};
use crate::naming::{self, Meaning};
use pantin_files::Diagnostic;
use peabody::{Figure, Tree};

type LimbKind = ([Paired; 3], &'static str);
const ARM: LimbKind = ([Paired::UpperArm, Paired::Forearm, Paired::Hand], naming::NUMBERED_ARM);
const LEG: LimbKind = ([Paired::Thigh, Paired::Shank, Paired::Foot], naming::NUMBERED_LEG);

const MOST_TRIED: usize = 8;
/// A limb's upper bone over its lower: about what people have, and more than any has.
const USUAL_RATIO: f64 = 1.1;
const MOST_RATIO: f64 = 1.45;

/// Bones are indices into the tree's links here.
pub(super) struct Search<'a> {
    pub(super) figure: &'a Figure,
    pub(super) tree: Tree,
    map: &'a BoneMap,
    meanings: Vec<Option<Meaning>>,
}

impl<'a> Search<'a> {
    pub(super) fn new(figure: &'a Figure, map: &'a BoneMap) -> Self {
        let oldest = || figure.segments().next().map(|(key, _)| key);
        let root = figure.find_segment("lower_torso").or_else(oldest);
        let tree = root.map(|root| Tree::new(figure, root)).unwrap_or_default();
        let meanings = tree.links().iter().map(|link| naming::meaning(figure[link.segment].foreign_name())).collect();
        Self { figure, map, tree, meanings }
    }

    pub(super) fn skeleton(&self, doubts: &mut Vec<String>) -> Result<Skeleton, Diagnostic> {
        let pair = |kind| Ok::<_, Diagnostic>([self.limb(0, kind, self.all())?, self.limb(1, kind, self.all())?]);
        let legs = self.has_legs().then(|| pair(LEG)).transpose()?;
        let arms = pair(ARM)?;
        let chest = self.given(Part::Chest).unwrap_or_else(|| self.fork(arms[0][0], arms[1][0]));
        let pelvis = self.given(Part::Pelvis).unwrap_or_else(|| match legs {
            Some(legs) => self.fork(legs[0][0], legs[1][0]),
            None => self.foot_of_spine(chest, arms[0]),
        });
        let head = self.head(chest);
        let name = self.figure.name();
        if legs.is_none() {
            doubts.push(format!(
                "no bone of `{name}` is recognised as a knee or a foot, so only its upper body is followed"
            ));
        }
        let is_of_an_arm = |link| arms.iter().any(|arm| self.fork(link, arm[0]) != chest);
        if head.is_none() && !self.tree.subtree(chest).skip(1).all(is_of_an_arm) {
            doubts.push(format!("{}, so that the head is followed", self.unrecognised(Part::Head)));
        }
        if let Some(other) = self.another_actor(arms[0]) {
            let [followed, other] = [arms[0][2], other].map(|link| self.figure[self.marker(link).segment].name());
            doubts.push(format!(
                "`{name}` has several bodies: the one with `{followed}` is followed, not the one with `{other}`; \
                a map of its hands and feet chooses another"
            ));
        }
        let arms = [0, 1].map(|side| self.arm(side, arms[side], chest));
        let legs = legs.map(|legs| [0, 1].map(|side| self.leg(side, legs[side])));
        Ok(Skeleton {
            pelvis: self.marker(pelvis),
            chest: self.marker(chest).segment,
            head: head.map(|link| self.marker(link)),
            leg_length: Skeleton::leg_length(&arms, legs.as_ref(), self.figure),
            arms,
            legs,
        })
    }

    fn all(&self) -> std::ops::Range<usize> {
        0..self.meanings.len()
    }

    pub(super) fn marker(&self, link: usize) -> Marker {
        let link = &self.tree.links()[link];
        Marker { segment: link.segment, point: link.exit_from_segment.inverse().translation }
    }

    fn distance(&self, one: usize, other: usize) -> f64 {
        self.marker(one).at(self.figure).distance(self.marker(other).at(self.figure))
    }

    fn given(&self, part: Part) -> Option<usize> {
        self.map.get(part).and_then(|segment| self.tree.index_of(segment))
    }

    /// The bone that the map gives; or else those that are named for a part, the likeliest and then the nearest to the
    /// root first.
    fn candidates(&self, part: Part, terms: &[&str], among: impl Iterator<Item = usize>) -> Vec<usize> {
        if let Some(given) = self.given(part) {
            return among.filter(|&link| link == given).collect();
        }
        let side = if let Part::Paired(side, _) = part { Some(side) } else { None };
        let rank = |link: usize| {
            let meaning = self.meanings[link].filter(|meaning| meaning.side == side)?;
            Some((meaning.role, terms.iter().position(|&term| term == meaning.term)?, link))
        };
        let mut ranked: Vec<_> = among.filter_map(rank).collect();
        ranked.sort_unstable();
        ranked.into_iter().map(|(.., link)| link).collect()
    }

    fn paired(&self, side: usize, bone: Paired, among: impl Iterator<Item = usize>) -> Vec<usize> {
        self.candidates(Part::Paired(side, bone), naming::terms(bone), among)
    }

    fn has_legs(&self) -> bool {
        let numbered = |side| self.candidates(Part::Paired(side, Paired::Foot), &[LEG.1], self.all());
        let named = |side| [Paired::Shank, Paired::Foot].map(|bone| self.paired(side, bone, self.all())).concat();
        (0..2).any(|side| !named(side).is_empty() || !numbered(side).is_empty())
    }

    /// Each of the three must hang from the one before, which rules out a rig's control bones.
    fn limb(
        &self,
        side: usize,
        kind: LimbKind,
        among: impl Iterator<Item = usize> + Clone,
    ) -> Result<[usize; 3], Diagnostic> {
        let (bones @ [upper, lower, end], numbered) = kind;
        let (parts, mut missing) = (bones.map(|bone| Part::Paired(side, bone)), end);
        let above = |link, bone| self.paired(side, bone, self.tree.ancestry(link).skip(1));
        for end in self.paired(side, end, among.clone()).into_iter().take(MOST_TRIED) {
            missing = lower;
            for lower in above(end, lower).into_iter().take(MOST_TRIED) {
                missing = upper;
                if let Some(&upper) = above(lower, upper).first() {
                    return Ok(self.in_proportion(parts, [upper, lower, end]));
                }
            }
        }
        let is_mapped = parts.iter().any(|&part| self.given(part).is_some());
        let (numbered, missing) = (self.candidates(parts[2], &[numbered], among), Part::Paired(side, missing));
        numbered.first_chunk().copied().filter(|_| !is_mapped).ok_or_else(|| {
            Diagnostic::error(match self.given(missing) {
                Some(_) => {
                    format!("the bone that is given for `{}` does not carry the rest of its limb", missing.name())
                }
                None => self.unrecognised(missing),
            })
        })
    }

    fn unrecognised(&self, part: Part) -> String {
        let (figure, part) = (self.figure.name(), part.name());
        format!("no bone of `{figure}` is recognised as `{part}`; give a map such as (({part}, \"NAME\"))")
    }

    /// Where the names make a limb's upper bone far too long for its lower, a "shoulder" was a clavicle, or a "wrist"
    /// only twists the forearm. Then a joint further out is taken.
    fn in_proportion(&self, parts: [Part; 3], [upper, lower, end]: [usize; 3]) -> [usize; 3] {
        let length = |from: usize, to: usize| {
            let path: Vec<_> = self.tree.ancestry(to).take_while(|&link| link != from).chain([from]).collect();
            path.windows(2).map(|pair| self.distance(pair[0], pair[1])).sum::<f64>()
        };
        let ratio = |[upper, lower, end]: [usize; 3]| length(upper, lower) / length(lower, end);
        // In Acclaim's skeletons the radius ends part of the way down the forearm.
        let is_acclaim = self.meanings[lower].is_some_and(|named| named.term == "radius");
        if !is_acclaim && ratio([upper, lower, end]) < MOST_RATIO {
            return [upper, lower, end];
        }
        let Part::Paired(side, last) = parts[2] else { return [upper, lower, end] };
        let ends = self.paired(side, last, self.tree.subtree(end)).into_iter().map(|end| [upper, lower, end]);
        let between = self.tree.ancestry(lower).skip(1).take_while(|&link| link != upper);
        let is_doubtful = self.given(parts[0]).is_none()
            && self.meanings[upper].is_some_and(|named| ["shoulder", "肩", "hip"].contains(&named.term));
        let uppers = between.filter(|_| is_doubtful).map(|upper| [upper, lower, end]);
        let miss = |bones: &[usize; 3]| (ratio(*bones) / USUAL_RATIO).ln().abs();
        let others = ends.take(MOST_TRIED).chain(uppers.take(MOST_TRIED));
        others.min_by(|a, b| miss(a).total_cmp(&miss(b))).unwrap_or([upper, lower, end])
    }

    /// The last bone that carries both.
    fn fork(&self, one: usize, other: usize) -> usize {
        self.tree.ancestry(one).find(|&link| self.tree.subtree(link).contains(&other)).unwrap_or(0)
    }

    /// With no legs to fork, the pelvis is the first bone that is near enough to the shoulders to be in the trunk.
    fn foot_of_spine(&self, chest: usize, [upper, lower, end]: [usize; 3]) -> usize {
        let longest_trunk = 1.4 * (self.distance(upper, lower) + self.distance(lower, end));
        self.tree.ancestry(chest).take_while(|&link| self.distance(link, upper) < longest_trunk).last().unwrap_or(chest)
    }

    fn head(&self, chest: usize) -> Option<usize> {
        let named = self.candidates(Part::Head, naming::HEAD, self.tree.subtree(chest)).first().copied();
        let last = || self.candidates(Part::Head, &naming::NUMBERED_SPINE, self.tree.subtree(chest).skip(1)).pop();
        self.given(Part::Head).or(named).or_else(last)
    }

    /// The left hand of a body that stands apart. A rig's copies of its own arm start at the same shoulder.
    fn another_actor(&self, [upper, lower, _]: [usize; 3]) -> Option<usize> {
        let hands = self.paired(0, Paired::Hand, self.all()).into_iter().take(MOST_TRIED);
        let mut arms = hands.filter_map(|hand| self.limb(0, ARM, hand..hand + 1).ok());
        arms.find(|arm| self.distance(arm[0], upper) > self.distance(upper, lower)).map(|arm| arm[2])
    }

    fn with(&self, [upper, lower, end]: [usize; 3], extra: Option<&usize>, digits: Vec<Vec<Marker>>) -> Limb {
        let [upper, lower, end] = [upper, lower, end].map(|link| self.marker(link));
        Limb { upper, lower, end, extra: extra.map(|&link| self.marker(link)), digits }
    }

    fn leg(&self, side: usize, bones: [usize; 3]) -> Limb {
        let beyond = self.tree.subtree(bones[2]).skip(1);
        // A heel may come first, so an unnamed toe is the child that is farthest out.
        let children = beyond.clone().filter(|&link| self.tree.links()[link].parent == Some(bones[2]));
        let farthest = children.max_by(|&a, &b| self.distance(a, bones[2]).total_cmp(&self.distance(b, bones[2])));
        let toes = self.paired(side, Paired::Toes, beyond).first().copied().or(farthest);
        self.with(bones, toes.as_ref(), Vec::new())
    }

    fn arm(&self, side: usize, bones: [usize; 3], chest: usize) -> Limb {
        let between = self.tree.ancestry(bones[0]).skip(1).take_while(|&link| link != chest);
        self.with(bones, self.paired(side, Paired::Clavicle, between).first(), self.digits(bones[2]))
    }
}
