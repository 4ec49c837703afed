//! Segment, site and light blocks.

use super::Result;
use super::fields::{self, Field, Fields, form, is_none, not_one_of, optional};
use super::references::{mention_segment, mention_site};
use super::session::{Context, Scope, Session};

use crate::syntax::{Dimension, Statement, Value, Word};
use crate::vocabulary::EMBEDDED;
use crate::{FigureId, Geometry, LightKind, Name, Owner, SegmentId};
use glam::{DAffine3, DMat3, DVec3};

impl<'a> Session<'a> {
    pub(super) fn segment_block(
        &mut self,
        context: &mut Context<'a>,
        owner: Owner,
        name: &Word,
        body: &[Statement],
    ) -> Result<()> {
        let id = self.segment_named(context, owner, &name.text)?;
        let mut fields = self.body(context, Scope::new("segment", Owner::Segment(id)), body)?;
        let geometry =
            fields.take("psurf").map(|field| field.at.blame(self.geometry(id.figure, &field))).transpose()?;
        self.loose_location(id, &mut fields)?;
        if fields.is_empty() && geometry.is_none() {
            return Ok(());
        }
        let segment = self.draft(id.figure).figure.segment_mut(id.key)?;
        segment.geometry = geometry.unwrap_or(segment.geometry.take());
        for name in ["attribute", "attributes"] {
            fields.assign(name, &mut segment.attributes, |value| value.items().iter().map(fields::name).collect())?;
        }
        fields.assign("mass", &mut segment.mass, |value| {
            optional(value, |mass| fields::not_negative(mass, Dimension::Mass))
        })?;
        fields.assign("centerofmass", &mut segment.center_of_mass, |value| {
            optional(value, |point| Ok(fields::frame(point)?.translation))
        })?;
        fields.assign("inertia", &mut segment.inertia, |value| optional(value, inertia))?;
        fields.assign("vrpd", &mut segment.pivot_distance, |value| {
            optional(value, |length| fields::number(length, Dimension::Length))
        })?;
        segment.properties.reopen(&fields.kept);
        Ok(())
    }

    fn loose_location(&mut self, id: SegmentId, fields: &mut Fields<'a>) -> Result<()> {
        let location = fields.read("location", fields::frame)?;
        self.draft(id.figure).links.loose_locations.extend(location.map(|location| (id.key, location)));
        Ok(())
    }

    pub(super) fn geometry(&mut self, figure: FigureId, field: &Field<'a>) -> Result<Option<Geometry>> {
        let (name, scale) = match (field.value.unwrapped(), form(&field.value)) {
            (value, _) if is_none(value) => return Ok(None),
            (Value::Text(name) | Value::Path(name), _) => (name, DVec3::ONE),
            (Value::Scaled(name, scale), _) => (name, *scale),
            (_, (EMBEDDED, names)) => {
                let document = &field.at.document;
                return Ok(Some(Geometry::generated(document.embedded.psurf(&document.source, names)?)));
            }
            (other, _) => return Err(other.mismatch("the name of a psurf file")),
        };
        let mut geometry = Geometry { psurf: None, file_name: Some(name.clone()), found_at: None, scale };
        if let Some(file) = self.find(name, &field.at) {
            let (psurf, needed) = self.load_psurf(&file)?;
            geometry.psurf = Some(self.files.scaled(psurf, scale)?);
            geometry.found_at = Some(needed.file.clone());
            self.need(figure, needed);
        }
        Ok(Some(geometry))
    }

    pub(super) fn site_block(
        &mut self,
        context: &mut Context<'a>,
        owner: Owner,
        name: &Word,
        body: &[Statement],
    ) -> Result<()> {
        let (segment, name) = match (name.text.rsplit_once('.'), owner) {
            (Some((segment, name)), _) => (self.segment_named(context, owner, segment)?, name),
            (None, Owner::Segment(segment)) => (segment, &*name.text),
            (None, _) => {
                let message = format!("outside a segment, `{0}` must be named as `SEGMENT.{0}`", name.text);
                return Err(pantin_files::Diagnostic::error(message));
            }
        };
        let key = mention_site(&mut self.draft(segment.figure).figure, segment.key, name)?;
        let mut fields = self.body(context, Scope::new("site", Owner::Site(segment.figure.part(key))), body)?;
        if fields.is_empty() {
            return Ok(());
        }
        let figure = &mut self.draft(segment.figure).figure;
        let is_placeholder = figure.missing_file().is_some();
        let site = figure.site_mut(key)?;
        if let Some(location) = fields.read("location", fields::frame)? {
            site.location = location;
            site.properties.remove("location");
            // A placeholder's sites are at the origin for want of a location, which must not be saved as one.
            if is_placeholder && location == DAffine3::IDENTITY {
                site.properties.set("location", location);
            }
        }
        site.properties.reopen(&fields.kept);
        Ok(())
    }

    /// Makes a segment shine: the one around the block, or the one of its name. Outside any figure, it is a figure.
    pub(super) fn light_block(
        &mut self,
        context: &mut Context<'a>,
        owner: Owner,
        name: &Word,
        body: &[Statement],
    ) -> Result<()> {
        let stands_alone = owner == Owner::Environment && !name.text.contains('.');
        let id = match owner {
            Owner::Segment(id) => id,
            _ if stands_alone => self.mention_figure(Name::new(&name.text)?).and_then(|id| self.sole_segment(id))?,
            _ => self.segment_named(context, owner, &name.text)?,
        };
        let mut fields = self.body(context, Scope::new("light", Owner::Segment(id)), body)?;
        if stands_alone {
            self.placement(id.figure, &mut fields)?;
        }
        self.loose_location(id, &mut fields)?;
        if let Some(field) = fields.take("attachment") {
            return Err(field.at.error("this light is part of a figure, and only the whole figure can be attached"));
        }
        let segment = self.draft(id.figure).figure.segment_mut(id.key)?;
        let light = segment.light.get_or_insert_default();
        fields.assign("type", &mut light.kind, light_kind)?;
        fields.assign("color", &mut light.color, fields::vector)?;
        fields.assign("intensity", &mut light.intensity, fields::plain)?;
        if !fields.is_empty() {
            segment.properties.block_mut("light", "").reopen(&fields.kept);
        }
        Ok(())
    }

    /// The one segment of a light or of a lone psurf, which is named like its figure and has a site `base`.
    pub(super) fn sole_segment(&mut self, id: FigureId) -> Result<SegmentId> {
        let draft = self.draft(id);
        let (name, first) = (draft.figure.name().clone(), draft.figure.segments().next().map(|(key, _)| key));
        let key = match first {
            Some(first) => draft.figure.find_segment(&name).unwrap_or(first),
            None => {
                let key = mention_segment(&mut draft.figure, &name)?;
                draft.root = Some(mention_site(&mut draft.figure, key, "base")?);
                key
            }
        };
        Ok(id.part(key))
    }
}

fn light_kind(value: &Value) -> Result<LightKind> {
    match form(value) {
        ("point", []) => Ok(LightKind::Point),
        ("sun", []) => Ok(LightKind::Sun),
        _ => Err(not_one_of(value, &["point", "sun"])),
    }
}

fn inertia(value: &Value) -> Result<DMat3> {
    match value.items() {
        [Value::Number(..), _, _] => fields::vector(value).map(DMat3::from_diagonal),
        [x, y, z] => Ok(DMat3::from_cols(fields::vector(x)?, fields::vector(y)?, fields::vector(z)?)),
        _ => Err(value.mismatch("three moments, or three lists of three")),
    }
}
