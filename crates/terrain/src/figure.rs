//! A landscape as a figure. Its origin is the land's middle at height 0.

use crate::texture::{Baker, Encoding, uv};
use crate::{Heights, Landscape, Settings};
use glam::{DAffine3, DVec3, Vec3Swizzles};
use pantin_files::Diagnostic;
use pantin_psurf::{Attribute, Corner, Psurf, Rgb, Texture};
use peabody::{Figure, Geometry, Name};

/// The highest level that becomes a figure. It then has eight million triangles.
pub const MAX_FIGURE_LEVEL: u32 = 11;

pub(crate) const LAND: &str = "land";
const SEA: &str = "sea";
const SIDES: &str = "sides";
/// Where this is off, feet go through to what lies beneath.
pub(crate) const WALKABLE_FIELD: &str = "walkable";
const DRAFT_LEVEL: u32 = 7;
/// Under the lowest point, in land units.
const BASE_THICKNESS: f64 = 500.0;

impl Landscape {
    /// A block of land with the segments `land`, `sea` and `sides`. It remembers its settings.
    pub fn figure(&self, name: Name) -> Result<Figure, Diagnostic> {
        let mut figure = Figure::new(name);
        self.reshape(&mut figure)?;
        Ok(figure)
    }

    /// Gives the figure of a landscape this one's shape, colours and settings. Its place and its sites stay.
    pub fn reshape(&self, figure: &mut Figure) -> Result<(), Diagnostic> {
        self.check_level()?;
        self.shape(figure, self.texture_level())?;
        self.settings.record(figure);
        crate::record::record_grid(self.grid.as_ref(), figure);
        Ok(())
    }

    /// Like [`Self::reshape`], but coarse and quick enough to follow a slider.
    pub fn draft(settings: Settings, grid: Option<Heights>, figure: &mut Figure) -> Result<(), Diagnostic> {
        let coarse = Settings { num_divides: settings.num_divides.min(DRAFT_LEVEL), ..settings };
        Self::new(coarse, grid)?.shape(figure, DRAFT_LEVEL + 1)?;
        settings.record(figure);
        Ok(())
    }

    /// One open surface of exactly its points and triangles, flat where there is sea, for other programs.
    pub fn sheet(&self, name: Name) -> Result<Figure, Diagnostic> {
        self.check_level()?;
        let (mut figure, baker) = (Figure::new(name), Baker::new(self, self.texture_level()));
        let color = |place| if baker.depth(place) > 0.0 { baker.water(place) } else { baker.ground(place) };
        let sea_level = self.settings.sea_level as f32;
        let clipped = Heights::from_fn(self.heights.side, |column, row| self.heights.at(column, row).max(sea_level));
        set_part(&mut figure, LAND, Some((self.surface(&clipped)?, painted(baker.bake(LAND, Encoding::Png, color)?))))?;
        Ok(figure)
    }

    fn check_level(&self) -> Result<(), Diagnostic> {
        match self.settings.num_divides {
            ..=MAX_FIGURE_LEVEL => Ok(()),
            level => Err(Diagnostic::error(format!("a mesh can have a level up to {MAX_FIGURE_LEVEL}, not {level}"))),
        }
    }

    fn texture_level(&self) -> u32 {
        (self.settings.num_divides + self.settings.detail).min(MAX_FIGURE_LEVEL)
    }

    fn shape(&self, figure: &mut Figure, texture_level: u32) -> Result<(), Diagnostic> {
        let baker = Baker::new(self, texture_level);
        let ground = painted(baker.bake(LAND, Encoding::Jpeg, |place| baker.ground(place))?);
        set_part(figure, LAND, Some((self.surface(&self.heights)?, ground)))?;
        let lowest = f64::from(self.heights.range()[0]);
        let mut sea = None;
        if lowest < self.settings.sea_level {
            let mut water = painted(baker.bake(SEA, Encoding::Jpeg, |place| baker.water(place))?);
            (water.specular, water.glossiness) = (Rgb::grey(0.9), 250.0);
            sea = Some((self.sea()?, water));
        }
        set_part(figure, SEA, sea)?;
        let mut rock = Attribute::from_rgb(self.settings.mountain_top.scaled(0.7));
        rock.specular = Rgb::BLACK;
        set_part(figure, SIDES, Some((self.sides(lowest - BASE_THICKNESS / self.settings.hwratio)?, rock)))
    }

    fn surface(&self, heights: &Heights) -> Result<Psurf, Diagnostic> {
        let mut builder = Psurf::builder();
        builder.set_crease_angle_rad(std::f64::consts::PI);
        for index in 0..heights.point_count() {
            builder.add_node(heights.point(index) * self.settings.cm_per_unit());
        }
        for triangle in heights.triangles() {
            builder.add_face_with(
                triangle.map(|index| Corner::new(index as u32).with_uv(uv(heights.point(index).xz()))),
                0,
            );
        }
        Ok(builder.build()?)
    }

    /// The points of the land's edge, counter-clockwise from above, each with the next.
    fn rim(&self) -> impl Iterator<Item = [DVec3; 2]> {
        let (side, last) = (self.heights.side, self.heights.side - 1);
        let point = move |step: usize| {
            let along = step % last;
            let (column, row) = [(0, along), (along, last), (last, last - along), (last - along, 0)][step / last % 4];
            self.heights.point(row * side + column)
        };
        (0..4 * last).map(move |step| [point(step), point(step + 1)])
    }

    /// The water's surface, and its cut where it reaches the edge.
    fn sea(&self) -> Result<Psurf, Diagnostic> {
        let (level, reach) = (self.settings.sea_level, self.heights.reach());
        // Just inside the sides, which would otherwise show a seam where it runs under the land.
        let top = [(-1.0, -1.0), (-1.0, 1.0), (1.0, 1.0), (1.0, -1.0)];
        let top = top.map(|(x, z)| (DVec3::new(x, 0.0, z) * reach * 0.9999).with_y(level));
        let cuts = self.rim().filter(|ends| ends.iter().any(|end| end.y < level)).map(|[from, to]| {
            let shore = || from.lerp(to, (level - from.y) / (to.y - from.y));
            match (from.y < level, to.y < level) {
                (true, true) => vec![from, to, to.with_y(level), from.with_y(level)],
                (true, false) => vec![from, shore(), from.with_y(level)],
                _ => vec![shore(), to, to.with_y(level)],
            }
        });
        self.polygons([top.to_vec()].into_iter().chain(cuts), true)
    }

    fn sides(&self, base: f64) -> Result<Psurf, Diagnostic> {
        let walls = self.rim().map(|[from, to]| vec![from.with_y(base), to.with_y(base), to, from]);
        let mut bottom: Vec<_> = self.rim().step_by(self.heights.side - 1).map(|[from, _]| from.with_y(base)).collect();
        bottom.reverse();
        self.polygons(walls.chain([bottom]), false)
    }

    fn polygons(&self, polygons: impl Iterator<Item = Vec<DVec3>>, is_painted: bool) -> Result<Psurf, Diagnostic> {
        let mut builder = Psurf::builder();
        for polygon in polygons {
            let corner = |point: DVec3| {
                let corner = Corner::new(builder.add_node(point * self.settings.cm_per_unit()));
                if is_painted { corner.with_uv(uv(point.xz())) } else { corner }
            };
            let corners: Vec<_> = polygon.into_iter().map(corner).collect();
            builder.add_face_with(corners, 0);
        }
        Ok(builder.build()?)
    }
}

fn painted(texture: Texture) -> Attribute {
    let mut attribute = Attribute::from_rgb(Rgb::WHITE);
    (attribute.specular, attribute.glossiness, attribute.texture) = (Rgb::BLACK, 1.0, Some(texture));
    attribute
}

/// Gives the segment of that name a shape, and an attribute of the same name. The first one holds the root.
fn set_part(figure: &mut Figure, name: &str, part: Option<(Psurf, Attribute)>) -> Result<(), Diagnostic> {
    let name = Name::legalize(name);
    let segment = figure.find_segment(&name).map_or_else(|| figure.add_segment(name.clone()), Ok)?;
    if figure.sites().next().is_none() {
        let base = figure.add_site(segment, Name::legalize("base"), DAffine3::IDENTITY)?;
        figure.reroot(base)?;
    }
    let (psurf, attribute) = part.unwrap_or_default();
    *figure.attribute_mut(name.clone()) = attribute;
    let segment = figure.segment_mut(segment)?;
    if &*name == SEA {
        segment.properties.set(WALKABLE_FIELD, false);
    }
    (segment.geometry, segment.attributes) = (Some(Geometry::generated(psurf)), vec![name]);
    Ok(())
}
