//! Patches as a figure of one segment.
//!
//! Each control point is a site that carries its number and its weight, so it can be renamed. The nets and the steps
//! are among the segment's properties. All of it is therefore saved, copied and undone with the figure.

use crate::Patches;
use crate::model::{ControlPoint, Net, index_of};
use crate::read::{VERSION, check_version};
use glam::DAffine3;
use pantin_files::Diagnostic;
use pantin_psurf::{Attribute, Rgb};
use peabody::syntax::{Dimension, Value};
use peabody::{Figure, Geometry, Name, SegmentKey, Site};

const BLOCK: &str = "patches";
const NUMBER_FIELD: &str = "control_point";
const WEIGHT_FIELD: &str = "control_weight";

impl Patches {
    /// A figure with one segment of the same name, a site `base` at the origin, and sites `p1`, `p2` and so on.
    pub fn figure(&self, name: Name) -> Result<Figure, Diagnostic> {
        let (mut figure, glaze) = (Figure::new(name.clone()), Name::legalize("glaze"));
        let segment = figure.add_segment(name)?;
        let base = figure.add_site(segment, Name::legalize("base"), DAffine3::IDENTITY)?;
        figure.reroot(base)?;
        for (number, position) in (1_u32..).zip(self.positions()) {
            let site = figure.add_site(
                segment,
                Name::legalize(&format!("p{number}")),
                DAffine3::from_translation(position),
            )?;
            figure.site_mut(site)?.properties.set(NUMBER_FIELD, f64::from(number));
        }
        let look = figure.attribute_mut(glaze.clone());
        *look = Attribute::from_rgb([0.55, 0.76, 0.72]);
        (look.specular, look.glossiness) = (Rgb::grey(0.6), 90.0);
        figure.segment_mut(segment)?.attributes = vec![glaze];
        self.reshape(&mut figure, segment)?;
        Ok(figure)
    }

    /// The first segment of a figure that is made of patches, if it has one.
    pub fn segment_in(figure: &Figure) -> Option<SegmentKey> {
        figure.segments().find(|(_, segment)| segment.properties.block(BLOCK, "").is_some()).map(|(key, _)| key)
    }

    /// Which control point a site is, counting from 0, if it is one.
    pub fn index_of(site: &Site) -> Option<usize> {
        site.properties.get(NUMBER_FIELD)?.to_integer::<usize>().ok()?.checked_sub(1)
    }

    /// Those of a segment, with the control points where its sites now are.
    pub fn of(figure: &Figure, key: SegmentKey) -> Result<Self, Diagnostic> {
        let segment = &figure[key];
        let other = || Diagnostic::error(format!("`{}` is not made of curves or patches", segment.name()));
        let block = segment.properties.block(BLOCK, "").ok_or_else(other)?;
        check_version(block.get("version").map_or(Ok(VERSION), Value::to_integer)?)?;
        let mut patches = Self::empty();
        block.get("steps").map_or(Ok(()), |steps| patches.set_steps(steps.to_integer()?))?;

        let sites = segment.sites().map(|site| &figure[site]);
        let mut sites: Vec<_> = sites.filter_map(|site| Some((Self::index_of(site)?, site))).collect();
        sites.sort_by_key(|&(index, _)| index);
        for (wanted, (index, site)) in sites.into_iter().enumerate() {
            if index != wanted {
                return Err(Diagnostic::error(format!("`{}` has lost control point {}", segment.name(), wanted + 1)));
            }
            let weight = site.properties.get(WEIGHT_FIELD).map_or(Ok(1.0), |own| own.to_number(Dimension::Plain))?;
            patches.points.push(ControlPoint::new(site.location.translation, weight)?);
        }
        for value in block.all("net") {
            let [basis, columns, numbers] = value.items() else {
                return Err(value.mismatch("a basis, a count and points"));
            };
            let indices = numbers.items().iter().map(|number| index_of(number.to_integer()?, patches.points.len()));
            patches.nets.push(Net::new(
                basis.to_text()?.parse()?,
                columns.to_integer()?,
                indices.collect::<Result<_, _>>()?,
            )?);
        }
        Ok(patches)
    }

    /// Gives the segment that these came from their shape, basis, steps and weights.
    pub fn reshape(&self, figure: &mut Figure, key: SegmentKey) -> Result<(), Diagnostic> {
        let psurf = self.psurf()?;
        for site in figure[key].sites().collect::<Vec<_>>() {
            let weight = Self::index_of(&figure[site]).and_then(|index| self.weight(index)).filter(|&own| own != 1.0);
            figure.site_mut(site)?.properties.set_all(WEIGHT_FIELD, weight.into_iter().map(Value::from).collect());
        }
        let segment = figure.segment_mut(key)?;
        segment.geometry = Some(Geometry::generated(psurf));
        let net = |net: &Net| {
            let numbers = net.indices.iter().map(|&index| (index + 1) as f64).collect();
            Value::List(vec![net.basis.name().into(), (net.columns as f64).into(), numbers])
        };
        let block = segment.properties.block_mut(BLOCK, "");
        block.set("version", f64::from(VERSION));
        block.set("steps", f64::from(self.steps));
        block.set_all("net", self.nets.iter().map(net).collect());
        Ok(())
    }
}
