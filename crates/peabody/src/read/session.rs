//! The state of one read, and the walk over its statements.

use super::Result;
use super::attribute::Tints;
use super::document::{At, Document, Parsed};
use super::draft::{Draft, PendingBlocks, PendingConstraint};
use super::fields::{Field, Fields};
use super::files::Files;
use crate::syntax::{Block, Expr, Statement, StatementKind, Value, Variables, Word};
use crate::vocabulary::{self, ENVIRONMENT, NAMING_FIELDS};
use crate::{Environment, Extensions, Figure, FigureId, Name, Owner};
use indexmap::IndexMap;
use pantin_files::{Diagnostic, Finder};

use std::cell::Cell;
use std::rc::Rc;

pub(super) struct Session<'a> {
    pub(super) environment: Environment,
    pub(super) warnings: Vec<Diagnostic>,
    pub(super) extensions: &'a Extensions,
    pub(super) files: Files<'a>,
    pub(super) drafts: IndexMap<FigureId, Draft<'a>>,
    /// Those declared outside any figure, whose ends will say whose they are.
    pub(super) unowned_constraints: IndexMap<Name, PendingConstraint<'a>>,
    pub(super) added_blocks: PendingBlocks<'a>,
    /// Those of the shared attributes.
    pub(super) tints: Tints,
}

/// What a file may take from variables, beyond one item or character for each of its own bytes.
const MAX_COPIED_IN_FILE: usize = 2_000_000;

/// The file being read.
pub(super) struct Context<'a> {
    pub(super) document: Rc<Document<'a>>,
    pub(super) variables: Variables,
    pub(super) role: Role,
    /// How many items and characters it has taken from variables.
    copied: Cell<usize>,
}

pub(super) enum Role {
    /// It may have a figure with no name, to be called this.
    Environment { nameless: Option<Name> },
    /// All of it is about one figure, which it may call by `alias`.
    Figure { id: FigureId, alias: Option<String> },
    /// All of it is about one figure, whatever it calls it, and it makes no joints.
    Posture(FigureId),
}

impl<'a> Context<'a> {
    pub(super) fn new(parsed: &Parsed<'a>, role: Role) -> Self {
        Self { document: parsed.document.clone(), variables: Variables::default(), role, copied: Cell::new(0) }
    }

    pub(super) fn at(&self, offset: usize) -> At<'a> {
        At { document: self.document.clone(), offset }
    }

    pub(super) fn evaluate(&self, expression: &Expr) -> Result<Value> {
        let source = &self.document.source;
        let (value, copied) = expression.evaluate_counting(source, &self.variables)?;
        self.copied.set(self.copied.get() + copied);
        let limit = MAX_COPIED_IN_FILE + source.text().len();
        if self.copied.get() > limit {
            let message = format!("this file takes over its limit of {limit} items from variables");
            return Err(source.error(expression.offset(), message));
        }
        Ok(value)
    }

    fn field(&self, name: &str, expression: &Expr) -> Result<Field<'a>> {
        let mut value = self.evaluate(expression)?;
        if NAMING_FIELDS.contains(&name) && expression.items().iter().all(|item| item.as_path().is_some()) {
            let named = |item: &Expr| {
                let path = item.as_path().unwrap_or_default();
                let variable =
                    self.variables.get(path).filter(|value| value.items().iter().all(|own| own.as_str().is_some()));
                variable.map_or_else(|| vec![Value::Path(path.to_owned())], |value| value.items().to_vec())
            };
            value = expression.items().iter().flat_map(named).collect();
        }
        Ok(Field { value: self.without_alias(value), at: self.at(expression.offset()) })
    }

    /// In a file about one figure, `figure.segment.site` is that figure's site whatever it has come to be called.
    fn without_alias(&self, value: Value) -> Value {
        let Value::Path(path) = &value else { return value };
        match (path.split_once('.').filter(|(_, rest)| rest.contains('.')), &self.role) {
            (Some((_, rest)), Role::Posture(_)) => Value::Path(rest.to_owned()),
            (Some((first, rest)), Role::Figure { alias: Some(alias), .. }) if first == alias => {
                Value::Path(rest.to_owned())
            }
            _ => value,
        }
    }
}

/// The block that statements stand in.
#[derive(Clone, Copy)]
pub(super) struct Scope<'s> {
    pub(super) kind: &'s str,
    /// The nearest thing of the model's around it.
    pub(super) owner: Owner,
}

impl Scope<'_> {
    pub(super) fn new(kind: &'static str, owner: Owner) -> Self {
        Self { kind, owner }
    }
}

impl<'a> Session<'a> {
    pub(super) fn new(environment: Environment, finder: &'a Finder, extensions: &'a Extensions) -> Self {
        Self {
            environment,
            warnings: Vec::new(),
            extensions,
            files: Files::new(finder),
            drafts: IndexMap::new(),
            unowned_constraints: IndexMap::new(),
            added_blocks: IndexMap::new(),
            tints: Tints::new(),
        }
    }

    pub(super) fn draft(&mut self, id: FigureId) -> &mut Draft<'a> {
        self.drafts.entry(id).or_insert_with(|| Draft::new(self.environment[id].clone()))
    }

    /// A figure as it stands so far.
    pub(super) fn figure(&self, id: FigureId) -> &Figure {
        self.drafts.get(&id).map_or_else(|| &self.environment[id], |draft| &draft.figure)
    }

    pub(super) fn environment_file(&mut self, parsed: &Parsed<'a>, name: Option<Name>) -> Result<()> {
        if let Some(name) = name.as_ref().filter(|_| parsed.figure_blocks().all(|block| block.name.is_some())) {
            let unused = format!("the name `{name}` was not used, since this file names its own figures");
            self.warnings.push(Diagnostic::warning(unused).in_file(parsed.document.source.name()));
        }
        if parsed.document.file.is_some() && parsed.document.source.text().trim().is_empty() {
            self.warnings.push(Diagnostic::warning("this file is empty").in_file(parsed.document.source.name()));
        }
        let after_file = || parsed.document.file.as_ref().map(|file| Name::legalize(&file.stem()));
        self.statements(parsed.document.clone(), &parsed.statements, Variables::default(), name.or_else(after_file))
    }

    pub(super) fn statements<'s>(
        &mut self,
        document: Rc<Document<'a>>,
        statements: impl IntoIterator<Item = &'s Statement>,
        variables: Variables,
        nameless: Option<Name>,
    ) -> Result<()> {
        let mut context = Context { document, variables, role: Role::Environment { nameless }, copied: Cell::new(0) };
        let fields = self.body(&mut context, Scope::new(ENVIRONMENT, Owner::Environment), statements)?;
        if !fields.is_empty() {
            self.environment.properties_mut().reopen(&fields.kept);
        }
        Ok(())
    }

    /// Runs the blocks among `statements`, and gathers their fields. Each unknown field is a variable until they end.
    pub(super) fn body<'s>(
        &mut self,
        context: &mut Context<'a>,
        scope: Scope<'_>,
        statements: impl IntoIterator<Item = &'s Statement>,
    ) -> Result<Fields<'a>> {
        let mut fields = Fields::default();
        let mut hidden_variables = Vec::new();
        for statement in statements {
            let at = context.at(statement.span.start);
            match &statement.kind {
                StatementKind::Assign { name, value } => {
                    if let Some(known) = vocabulary::fields(scope.kind).iter().find(|known| **known == name.text) {
                        fields.known.insert(known, context.field(known, value)?);
                    } else {
                        let value = self.keep_field(context, scope, name, value, &mut fields.kept)?;
                        hidden_variables.push((&name.text, context.variables.set(&name.text, value)));
                    }
                }
                StatementKind::Connect { first, second } if scope.kind == "joint" => {
                    let site = |word: &Word| Field {
                        value: context.without_alias(Value::Path(word.text.clone())),
                        at: context.at(word.offset),
                    };
                    fields.connect = Some([site(first), site(second)]);
                }
                StatementKind::Connect { .. } => return Err(at.error("`connect` belongs in a joint")),
                StatementKind::Block(block) => at.blame(self.block(context, scope, block, &mut fields))?,
                StatementKind::Call { name, .. } => {
                    return Err(at.error(format!("`{}(…)` is a command, and belongs in a JCL script", name.text)));
                }
            }
        }
        for (name, hidden) in hidden_variables.into_iter().rev() {
            match hidden {
                Some(value) => context.variables.set(name, value),
                None => context.variables.remove(name),
            };
        }
        Ok(fields)
    }

    fn block(
        &mut self,
        context: &mut Context<'a>,
        scope: Scope<'_>,
        block: &Block,
        outer: &mut Fields<'a>,
    ) -> Result<()> {
        let kind = &*block.kind.text;
        let run = match kind {
            "figure" if matches!(scope.kind, ENVIRONMENT | "figure") => {
                return self.figure_block(context, scope, block);
            }
            "figure" => return Err(Diagnostic::error(format!("a figure cannot be inside a `{}` block", scope.kind))),
            "skin"
                if let (Owner::Figure(id), "figure", None, None) =
                    (scope.owner, scope.kind, &block.name, &block.file) =>
            {
                return self.skin_block(context, id, block);
            }
            "segment" => Self::segment_block,
            "site" => Self::site_block,
            "joint" => Self::joint_block,
            "attribute" => Self::attribute_block,
            "light" => Self::light_block,
            "constraint" => Self::constraint_block,
            _ => return self.keep_block(context, scope, block, &mut outer.kept),
        };
        if let Some(file) = &block.file {
            return Err(context.at(file.offset).error(format!("a `{kind}` block takes no file")));
        }
        let name = block.name.as_ref().ok_or_else(|| Diagnostic::error(format!("this {kind} needs a name")))?;
        let at = context.at(name.offset);
        at.blame(run(self, context, scope.owner, name, block.body.as_deref().unwrap_or_default()))
    }
}
