//! Fields and blocks that the model has no place for, those of extensions included.

use super::Result;
use super::session::{Context, Scope, Session};
use crate::syntax::{Block, Expr, Value, Word};
use crate::vocabulary::{self, BLOCKS, EMBEDDED, ENVIRONMENT, FILE_FIELDS};
use crate::{Owner, Properties};
use pantin_files::Diagnostic;

impl<'a> Session<'a> {
    pub(super) fn keep_field(
        &mut self,
        context: &Context<'a>,
        scope: Scope<'_>,
        name: &Word,
        expression: &Expr,
        kept: &mut Properties,
    ) -> Result<Value> {
        let at = context.at(expression.offset());
        let added = || self.extensions.fields_of(scope.kind);
        let mut checks = added().filter(|(own, _)| *own == name.text);
        let value = at.blame(checks.try_fold(context.evaluate(expression)?, |value, (_, check)| check(value)))?;
        let own = vocabulary::fields(scope.kind).iter().chain(vocabulary::kept_fields(scope.kind));
        self.warn_if_misspelt(context, name, "field", own.copied().chain(added().map(|(name, _)| name)).collect());
        if let (Value::Text(file), "figure") = (value.unwrapped(), scope.kind)
            && FILE_FIELDS.contains(&&*name.text)
            && let Some(found) = self.find(file, &at)
        {
            kept.note_file(file, &found);
        }
        kept.add(&name.text, value.clone());
        Ok(value)
    }

    pub(super) fn keep_block(
        &mut self,
        context: &mut Context<'a>,
        scope: Scope<'_>,
        block: &Block,
        kept: &mut Properties,
    ) -> Result<()> {
        let kind = &*block.kind.text;
        if kind == EMBEDDED {
            return Err(Diagnostic::error(format!("`{EMBEDDED}` belongs in a peabody file, outside any block")));
        }
        let added = || self.extensions.blocks().map(|(kind, _)| kind);
        let is_added = added().any(|own| own == kind);
        self.warn_if_misspelt(context, &block.kind, "block", BLOCKS.into_iter().chain(added()).collect());
        let name = block.name.as_ref().map_or("", |name| &name.text);
        let (figure, name) = match name.split_once('.') {
            Some((figure, name)) if kind == "jointcouple" && scope.kind == ENVIRONMENT => {
                (Some(self.figure_named(context, figure)?), name)
            }
            _ => (None, name),
        };
        let mut found = Properties::default();
        let inner = found.kept_block_mut(kind, name);
        // Only a figure's nameless `skin` block is the language's own.
        let inner_scope = Scope { kind: if kind == "skin" { "" } else { kind }, ..scope };
        inner.properties = self.body(context, inner_scope, block.body.as_deref().unwrap_or_default())?.kept;
        if let Some(file) = &block.file {
            inner.file_name = Some(file.text.clone());
            if let Some(path) = self.find(&file.text, &context.at(file.offset)) {
                found.note_file(&file.text, &path);
            }
        }
        match figure {
            Some(id) => self.draft(id).figure.properties_mut().reopen(&found),
            None => kept.reopen(&found),
        }
        if is_added && matches!(scope.kind, ENVIRONMENT | "figure" | "segment" | "site" | "joint") {
            self.note_added_block(context, scope.owner, block);
        }
        Ok(())
    }

    fn note_added_block(&mut self, context: &Context<'a>, owner: Owner, block: &Block) {
        let pending = match owner.figure() {
            Some(id) => &mut self.draft(id).added_blocks,
            None => &mut self.added_blocks,
        };
        let name = block.name.as_ref().map(|name| name.text.clone()).unwrap_or_default();
        pending.insert((owner, block.kind.text.clone(), name), context.at(block.kind.offset));
    }

    /// Stricter than the suggestion in an error, since any name is legal here.
    fn warn_if_misspelt(&mut self, context: &Context<'a>, word: &Word, noun: &str, known: Vec<&str>) {
        if known.contains(&&*word.text) {
            return;
        }
        let is_close = |known: &&str| {
            let slips = [0, 0, 0, 0, 1, 1, 1, 1].get(known.len()).copied().unwrap_or(2);
            known.len().abs_diff(word.text.len()) <= slips
                && strsim::damerau_levenshtein(known, &word.text.to_lowercase()) <= slips
        };
        if let Some(meant) = pantin_files::nearest(&word.text, known.into_iter().filter(is_close)) {
            let message =
                format!("the unknown {noun} `{}` is kept, with no effect; did you mean `{meant}`?", word.text);
            self.warnings.push(context.at(word.offset).warning(message));
        }
    }
}
