//! Whether a robot means its COLLADA and glTF meshes' up axis.
//!
//! ROS ignores it, and many exporters write one that means nothing. But a few robots were made in viewers that follow
//! it. In those, the moving joints lie far outside the boxes of their links' meshes until the meshes are turned.

use crate::model::Model;
use pantin_psurf::Bounds;
use peabody::{Figure, SegmentKey};

/// The share of the meshes' size by which joints may stray in a sound robot.
const LEEWAY: f64 = 0.05;

pub(super) fn fits_clearly_better(
    turned: &[(SegmentKey, Model)],
    plain: &[(SegmentKey, Model)],
    figure: &Figure,
) -> bool {
    let misfit = |segment: SegmentKey, bounds: Bounds| {
        let joints = figure[segment].joints().iter().filter(|&&joint| !figure[joint].axes().is_empty());
        let sites = joints.filter_map(|&joint| figure[joint].sites()).flatten().map(|site| &figure[site]);
        let points = sites.filter(|site| site.segment() == segment).map(|site| site.location.translation);
        points.map(|point| bounds.distance(Bounds { min: point, max: point })).sum::<f64>()
    };
    let (mut turned_misfit, mut plain_misfit, mut size) = (0.0, 0.0, 0.0);
    for ((segment, turned), (_, plain)) in turned.iter().zip(plain) {
        if let (Some(turned), Some(plain)) = (turned.psurf.bounds(), plain.psurf.bounds())
            && turned != plain
        {
            turned_misfit += misfit(*segment, turned);
            plain_misfit += misfit(*segment, plain);
            size += plain.extent();
        }
    }
    plain_misfit > 2.0 * turned_misfit + LEEWAY * size
}
