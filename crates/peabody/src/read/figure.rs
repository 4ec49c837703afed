//! Figure blocks, and the files that are about one figure: templates, postures and lone psurfs.

use super::Result;
use super::document::{Parsed, blocks};
use super::draft::Draft;
use super::fields::{self, Fields};
use super::files::{is_psurf, last_part};
use super::session::{Context, Role, Scope, Session};
use crate::origin::{NeededFile, Origin, Template, canonical};
use crate::syntax::{Block, Statement};
use crate::vocabulary::ENVIRONMENT;
use crate::{Figure, FigureId, Geometry, Kind, ModelError, Name, Owner};
use glam::DVec3;
use pantin_files::{Diagnostic, FilePath};
use std::sync::Arc;

/// How many figure files can each be based on the next.
const MAX_TEMPLATE_DEPTH: usize = 16;

impl<'a> Session<'a> {
    pub(super) fn figure_block(&mut self, context: &mut Context<'a>, scope: Scope<'_>, block: &Block) -> Result<()> {
        let template = block.file.as_ref().map(|file| (file, self.find(&file.text, &context.at(file.offset))));
        let (id, is_first_mention) =
            self.block_subject(context, scope, block, template.as_ref().and_then(|(_, found)| found.as_ref()))?;
        match template {
            Some((name, Some(file))) => context.at(name.offset).blame(self.instantiate(id, &name.text, &file))?,
            Some((name, None)) if self.draft(id).is_new => {
                self.draft(id).figure.origin.missing = Some((*name.text).into())
            }
            None if is_first_mention => self.draft(id).declared_at = Some(context.at(block.kind.offset)),
            _ => {}
        }
        self.figure_body(context, id, block.body.as_deref().unwrap_or_default())
    }

    /// The figure that a block is about, and whether the block made it.
    fn block_subject(
        &mut self,
        context: &Context<'a>,
        scope: Scope<'_>,
        block: &Block,
        template: Option<&FilePath>,
    ) -> Result<(FigureId, bool)> {
        let name = match (&context.role, &block.name, &block.file) {
            (Role::Figure { id, .. } | Role::Posture(id), None, _) => return Ok((*id, false)),
            (Role::Figure { .. } | Role::Posture(_), Some(name), _) => {
                return Ok((self.figure_named(context, &name.text)?, false));
            }
            _ if scope.kind != ENVIRONMENT => {
                return Err(Diagnostic::error("a figure cannot be inside another; is a `}` missing?"));
            }
            (_, Some(name), _) => context.at(name.offset).blame(Name::new(&name.text))?,
            (_, None, Some(_)) if let Some(file) = template => self.name_after(file),
            (_, None, Some(missing)) => {
                Name::legalize(&FilePath::from(missing.text.rsplit(['/', '\\']).next().unwrap_or_default()).stem())
            }
            (Role::Environment { nameless }, None, None) => {
                nameless.clone().ok_or_else(|| Diagnostic::error("this figure needs a name"))?
            }
        };
        let is_first_mention = self.environment.find_figure(&name).is_none();
        Ok((self.mention_figure(name)?, is_first_mention))
    }

    fn figure_body(&mut self, context: &mut Context<'a>, id: FigureId, body: &[Statement]) -> Result<()> {
        let mut fields = self.body(context, Scope::new("figure", Owner::Figure(id)), body)?;
        self.placement(id, &mut fields)?;
        if !fields.is_empty() {
            self.draft(id).figure.properties_mut().reopen(&fields.kept);
        }
        Ok(())
    }

    pub(super) fn placement(&mut self, id: FigureId, fields: &mut Fields<'a>) -> Result<()> {
        let draft = self.draft(id);
        draft.links.root = fields.take("root").or(draft.links.root.take());
        draft.attachment = fields.take("attachment").or(draft.attachment.take());
        fields.assign("location", &mut draft.location, |value| fields::frame(value).map(Some))
    }

    /// Runs a figure file on a figure. For a blank one that is done once, and the result copied from then on.
    fn instantiate(&mut self, id: FigureId, file_name: &str, file: &FilePath) -> Result<()> {
        if is_psurf(file) {
            return self.give_psurf(id, file);
        }
        let (name, is_blank) = (self.figure(id).name().clone(), self.draft(id).is_blank());
        if let Some(instance) = self.files.instances.get(file).filter(|_| is_blank) {
            let mut copy = instance.clone();
            copy.figure.name = name;
            *self.draft(id) = copy;
            return Ok(());
        }
        let before = std::mem::take(&mut self.draft(id).figure.origin).template;
        let needs = self.run_template(id, file)?;
        let draft = &mut self.drafts[&id];
        let figure = if is_blank {
            draft.link(&mut self.warnings)?;
            draft.place()?;
            let stands_alone = draft.attachment.is_none() && draft.constraints.is_empty();
            stands_alone.then(|| draft.figure.clone())
        } else {
            before.as_ref().filter(|before| before.needs == needs).and_then(|before| before.figure.clone())
        };
        let template = Template { file_name: file_name.to_owned(), found_at: canonical(file), figure, needs };
        if let Some(before) = before.filter(|before| !before.found_at.stem().eq_ignore_ascii_case(&file.stem())) {
            let message = format!("`{name}` was made from `{}`, and this file is now added to it", before.file_name);
            self.warnings.push(Diagnostic::warning(message).in_file(file));
        }
        draft.figure.origin =
            Origin { template: Some(Arc::new(template)), missing: draft.figure.origin.missing.take() };
        if is_blank {
            self.files.instances.insert(file.clone(), Draft::clone(draft));
        }
        Ok(())
    }

    /// Returns the files that it needed.
    fn run_template(&mut self, id: FigureId, file: &FilePath) -> Result<Vec<NeededFile>> {
        let found_at = canonical(file);
        if self.files.open.contains(&found_at) {
            let cycle: Vec<_> = self.files.open.iter().chain([&found_at]).map(last_part).collect();
            return Err(Diagnostic::error(format!("a figure file cannot include itself: {}", cycle.join(", "))));
        }
        if self.files.open.len() == MAX_TEMPLATE_DEPTH {
            return Err(Diagnostic::error(format!(
                "figure files include each other more than {MAX_TEMPLATE_DEPTH} deep"
            )));
        }
        let parsed = self.files.parsed(file)?;
        check_one_base(&parsed)?;
        let alias = parsed.figure_blocks().find_map(|block| block.name.as_ref()).map(|name| name.text.clone());
        let outer_needs = std::mem::take(&mut self.draft(id).needs);
        self.files.open.push(found_at);
        self.figure_body(&mut Context::new(&parsed, Role::Figure { id, alias }), id, &parsed.statements)?;
        self.files.open.pop();
        let draft = self.draft(id);
        let mut needs = std::mem::replace(&mut draft.needs, outer_needs);
        needs.extend(draft.figure.origin.template.iter().flat_map(|base| base.needs.clone()));
        needs.push(NeededFile::with_text(file, parsed.document.source.text()));
        Ok(needs)
    }

    pub(super) fn figure_file(&mut self, file: &FilePath, name: Option<Name>) -> Result<()> {
        let parsed = self.files.parsed(file)?;
        if parsed.figure_blocks().next().is_none() {
            return Err(Diagnostic::error("there is no `figure { }` in this file").in_file(file));
        }
        if name.is_none() && parsed.figure_blocks().all(|block| block.name.is_some()) {
            return self.environment_file(&parsed, None);
        }
        let id = self.file_subject(file, name)?;
        self.instantiate(id, &last_part(file), file)
    }

    pub(super) fn psurf_file(&mut self, file: &FilePath, name: Option<Name>) -> Result<()> {
        let id = self.file_subject(file, name)?;
        self.give_psurf(id, file)
    }

    fn give_psurf(&mut self, id: FigureId, file: &FilePath) -> Result<()> {
        let psurf = Some(self.load_psurf(file)?.0);
        let geometry =
            Geometry { psurf, file_name: Some(last_part(file)), found_at: Some(canonical(file)), scale: DVec3::ONE };
        let segment = self.sole_segment(id)?;
        self.draft(id).figure.segment_mut(segment.key)?.geometry = Some(geometry);
        Ok(())
    }

    /// The figure that a file read on its own is to make or reopen.
    fn file_subject(&mut self, file: &FilePath, name: Option<Name>) -> Result<FigureId> {
        let name = name.unwrap_or_else(|| self.name_after(file));
        let existing = self.environment.find_figure(&name).map(|id| &self.environment[id]);
        if existing.is_some_and(|figure| !came_from(figure, &canonical(file)) && figure.missing_file().is_none()) {
            return Err(ModelError::NameTaken { kind: Kind::Figure, name }.into());
        }
        self.mention_figure(name)
    }

    /// The name that `file` gave a figure before, or else a free one.
    fn name_after(&self, file: &FilePath) -> Name {
        let (stem, found_at) = (Name::legalize(&file.stem()), canonical(file));
        let free = self.environment.unique_figure_name(&stem);
        let is_numbered =
            |name: &Name| name.strip_prefix(&*stem).is_some_and(|rest| rest.bytes().all(|own| own.is_ascii_digit()));
        let mut earlier = self.environment.figures().map(|(id, _)| self.figure(id));
        let earlier = earlier.find(|figure| free != stem && is_numbered(figure.name()) && came_from(figure, &found_at));
        earlier.map_or(free, |figure| figure.name().clone())
    }

    pub(super) fn posture_file(&mut self, file: &FilePath, name: Option<Name>) -> Result<()> {
        let parsed = Parsed::read(file)?;
        let id = match name {
            Some(name) => self.existing_figure(&name)?,
            None if parsed.figure_blocks().all(|block| block.name.is_some()) => {
                return self.environment_file(&parsed, None);
            }
            None => self.figure_that_fits(&parsed).map_err(|error| error.in_file(file))?,
        };
        self.figure_body(&mut Context::new(&parsed, Role::Posture(id)), id, &parsed.statements)
    }

    fn figure_that_fits(&self, posture: &Parsed<'_>) -> Result<FigureId> {
        let joints =
            posture.figure_blocks().flat_map(|figure| blocks(figure.body.as_deref().unwrap_or_default(), "joint"));
        let joints: Vec<_> = joints.filter_map(|joint| joint.name.as_ref()).collect();
        let has_all = |(_, figure): &(_, &Figure)| joints.iter().all(|joint| figure.find_joint(&joint.text).is_some());
        match self.environment.figures().filter(has_all).take(2).collect::<Vec<_>>()[..] {
            [(id, _)] => Ok(id),
            [(_, one), (_, other)] => Err(Diagnostic::error(format!(
                "this posture fits both `{}` and `{}`, so name the figure that it is for",
                one.name(),
                other.name()
            ))),
            _ => Err(Diagnostic::error("no figure has all of this posture's joints, so name the one that it is for")),
        }
    }
}

fn came_from(figure: &Figure, file: &FilePath) -> bool {
    let mut shapes =
        figure.segments().map(|(_, segment)| segment.geometry.as_ref().and_then(|own| own.found_at.as_ref()));
    figure.file() == Some(file) || (shapes.len() == 1 && shapes.next().flatten() == Some(file))
}

/// With two each, a few files could stand for any amount of work.
fn check_one_base(parsed: &Parsed<'_>) -> Result<()> {
    let inner = parsed.figure_blocks().flat_map(|outer| blocks(outer.body.as_deref().unwrap_or_default(), "figure"));
    let mut faults = parsed.figure_blocks().filter(|block| block.file.is_some()).skip(1).chain(inner);
    let message = "a figure file holds one figure, based on one other file at most";
    faults.next().map_or(Ok(()), |block| Err(parsed.document.source.error(block.kind.offset, message)))
}
