//! Skin blocks.

use super::Result;
use super::document::At;
use super::fields::{self, Field, form};
use super::references::mention_segment;
use super::session::{Context, Scope, Session};
use crate::syntax::{Block, Value};
use crate::vocabulary::EMBEDDED;
use crate::{Figure, FigureId, MAX_INFLUENCES, Name, Owner, Skin, SkinBone, SkinWeights};
use glam::DVec3;
use pantin_files::{Diagnostic, Source};
use pantin_psurf::Psurf;
use std::sync::Arc;

/// A skin whose bones may name segments that are yet to be declared.
#[derive(Clone)]
pub(super) struct PendingSkin<'a> {
    at: At<'a>,
    psurf: Arc<Psurf>,
    weights: Arc<[SkinWeights]>,
    attributes: Vec<Name>,
    bones: Field<'a>,
    stretch: Option<DVec3>,
}

impl<'a> Session<'a> {
    pub(super) fn skin_block(&mut self, context: &mut Context<'a>, id: FigureId, block: &Block) -> Result<()> {
        let body = block.body.as_deref().unwrap_or_default();
        let mut fields = self.body(context, Scope::new("skin", Owner::Figure(id)), body)?;
        let attributes = fields.read("attributes", |names| names.items().iter().map(fields::name).collect())?;
        let stretch = fields.read("stretch", fields::vector)?;
        let mut required =
            |name| fields.take(name).ok_or_else(|| Diagnostic::error(format!("this skin needs `{name}`")));
        let (psurf, weights, bones) = (required("psurf")?, required("weights")?, required("bones")?);
        let psurf = psurf.read(|_| {
            let found = self.geometry(id, &psurf)?.and_then(|geometry| geometry.psurf);
            found.ok_or_else(|| Diagnostic::error("a skin needs a psurf that can be found"))
        })?;
        let weights = weights.read(|value| match form(value) {
            (EMBEDDED, [name]) => weights.at.document.embedded.weights(&weights.at.document.source, name),
            _ => Err(value.mismatch(format!("`{EMBEDDED}(NAME)`, naming a block of weights"))),
        })?;
        let (at, attributes) = (context.at(block.kind.offset), attributes.unwrap_or_default());
        let draft = self.draft(id);
        draft.links.skin = Some(PendingSkin { at, psurf, weights, attributes, bones, stretch });
        if !fields.is_empty() {
            draft.figure.properties_mut().block_mut("skin", "").reopen(&fields.kept);
        }
        Ok(())
    }
}

impl PendingSkin<'_> {
    pub(super) fn put_on(self, figure: &mut Figure) -> Result<()> {
        let bone = |bone: &Value| {
            let [segment, frame] = bone.items() else { return Err(bone.mismatch("a bone `(segment, transform)`")) };
            let name = fields::name(segment)?;
            if figure.find_segment(&name).is_none() && figure.missing_file().is_none() {
                let error = Diagnostic::error(format!("`{}` has no segment named `{name}`", figure.name()));
                return Err(error.suggest(&name, figure.segments().map(|(_, own)| own.name())));
            }
            Ok(SkinBone::new(mention_segment(figure, &name)?, fields::frame(frame)?))
        };
        let bones = self.bones.read(|bones| bones.items().iter().map(bone).collect())?;
        let skin = Skin::sharing_weights(self.psurf, bones, self.weights, self.attributes);
        let skin = self.at.blame(skin.and_then(|skin| skin.with_stretch(self.stretch)))?;
        Ok(figure.set_skin(Some(Arc::new(skin)))?)
    }
}

/// A line for each node: pairs of a bone, counted from 1, and its weight.
pub(super) fn parse_weights(source: &Source) -> Result<Arc<[SkinWeights]>> {
    let influence = |pair: &[&str]| {
        let (bone, weight) = (pair[0].parse::<u32>().ok()?, pair.get(1)?.parse::<f32>().ok()?);
        (weight.is_finite() && weight >= 0.0).then_some((u16::try_from(bone.checked_sub(1)?).ok()?, weight))
    };
    let (mut weights, mut offset) = (Vec::new(), 0);
    for line in source.text().split_inclusive('\n') {
        let words: Vec<_> = line.split_whitespace().collect();
        match words.chunks(2).map(influence).collect::<Option<Vec<_>>>() {
            Some(influences) if influences.is_empty() => {}
            Some(influences) if influences.len() <= MAX_INFLUENCES => weights.push(SkinWeights::new(influences)),
            _ => {
                let message = format!("expected up to {MAX_INFLUENCES} pairs of a bone, from 1, and its weight");
                return Err(source.error(offset, message));
            }
        }
        offset += line.len();
    }
    Ok(weights.into())
}
