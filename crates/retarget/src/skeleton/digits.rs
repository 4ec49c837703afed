//! Finds the fingers of a hand.

use super::Marker;
use super::search::Search;

impl Search<'_> {
    /// Found by their shape, since their names vary most. The thumb is the shortest from the wrist, and a finger's
    /// knuckle ends the longest bone on the way to its tip.
    pub(super) fn digits(&self, hand: usize) -> Vec<Vec<Marker>> {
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
