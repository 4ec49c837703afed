//! One run of one command: its arguments are checked, its handler runs as a transaction, and it is recorded.

use super::Workbench;
use super::record::{Entry, Piece};
use super::script::Origin;
use crate::command::Reader;
use crate::{Argument, Command, Effect, Failure, Kind, Need, Parameter};
use pantin_files::{Diagnostic, FilePath, Place, Source};
use peabody::syntax::{Dimension, Expr, Value, Variables, Word};
use std::sync::Arc;

/// How deeply commands can run commands.
const MAX_NESTING: usize = 32;

/// An argument as it was given.
#[derive(Clone)]
pub(super) struct Slot {
    pub(super) value: Value,
    /// JCL that gives exactly that value, whatever variables there are.
    pub(super) text: String,
    pub(super) offset: Option<usize>,
    /// The largest angle that was written in an `xyz`, which its value no longer shows.
    pub(super) largest_turn: f64,
}

#[derive(Clone)]
pub(super) struct Invocation {
    pub(super) command: Arc<Command>,
    /// One for each parameter; nothing where it was left out.
    pub(super) slots: Vec<Option<Slot>>,
    pub(super) source: Arc<Source>,
    pub(super) offset: usize,
    pub(super) origin: Origin,
}

impl Slot {
    pub(super) fn new(value: Value) -> Self {
        let text = value.to_string();
        Self::spelled(value, text)
    }

    pub(super) fn spelled(value: Value, text: String) -> Self {
        Self { text, value, offset: None, largest_turn: 0.0 }
    }

    pub(super) fn evaluate(
        expr: &Expr,
        source: &Source,
        kind: &Kind,
        variables: &Variables,
    ) -> Result<Self, Diagnostic> {
        let mut value = expr.evaluate(source, variables)?;
        // A variable that holds no name does not hide the thing or the word that it shares its own with.
        if let Some(name) = expr.as_path().filter(|_| kind.takes_names() && value.as_str().is_none()) {
            value = Value::Path(name.to_owned());
        }
        let written = &source.text()[expr.span.clone()];
        let stands_alone = expr.evaluate(source, &Variables::default()).is_ok_and(|alone| alone == value);
        let text = if stands_alone { written.to_owned() } else { value.to_string() };
        let turns = expr.arguments_of("xyz").into_iter().filter_map(|angle| angle.evaluate(source, variables).ok());
        let turns = turns.filter_map(|angles| angles.to_numbers(Dimension::Angle).ok()).flatten();
        let largest_turn = turns.map(f64::abs).fold(0.0, f64::max);
        Ok(Self { value, text, offset: Some(expr.offset()), largest_turn })
    }
}

impl Invocation {
    /// The first parameter whose argument the user is to be asked for.
    pub(super) fn first_blank(&self) -> Option<usize> {
        self.slots.iter().position(|slot| slot.as_ref().is_some_and(|slot| slot.value == Value::Ask))
    }

    pub(super) fn place_of(&self, index: Option<usize>) -> Place {
        let given = index.and_then(|index| self.slots.get(index)?.as_ref()?.offset);
        self.source.place(given.unwrap_or(self.offset))
    }

    pub(super) fn index_of(&self, parameter: &str) -> Option<usize> {
        self.command.parameters().iter().position(|own| own.name == parameter)
    }

    /// As JCL, up to the parameter at `end`.
    pub(super) fn arguments_text(&self, end: usize) -> Vec<&str> {
        let given = self.slots[..end].iter().rposition(Option::is_some).map_or(0, |last| last + 1);
        self.slots[..given].iter().map(|slot| slot.as_ref().map_or("()", |slot| &slot.text)).collect()
    }

    fn locate(&self, failure: Failure, arguments: &[Argument]) -> Diagnostic {
        let message = &failure.diagnostic.message;
        let is_quoted = |argument: &Argument| match argument {
            Argument::Text(text) => message.contains(&format!("`{text}`")),
            Argument::File(file) => message.contains(&format!("`{file}`")),
            _ => false,
        };
        let blamed = failure.parameter.and_then(|name| self.index_of(name));
        let blamed = blamed.or_else(|| arguments.iter().rposition(is_quoted));
        failure.diagnostic.or_at(|| self.place_of(blamed))
    }

    fn entry(&self, arguments: &[Argument]) -> Entry {
        let texts = self.arguments_text(self.slots.len());
        let pieces = texts.into_iter().zip(arguments).map(|(text, argument)| match argument {
            Argument::File(file) => Piece::file(file),
            _ => Piece::Text(text.to_owned()),
        });
        Entry::Call(self.command.name().to_owned(), pieces.collect())
    }
}

impl Workbench {
    /// Matches a call's expressions to its command's parameters.
    pub(super) fn bind(
        &self,
        name: &Word,
        expressions: &[Expr],
        source: &Arc<Source>,
        origin: &Origin,
    ) -> Result<Invocation, Diagnostic> {
        let command = self.table.require(&name.text).map_err(|error| error.or_at(|| source.place(name.offset)))?;
        let parameters = command.parameters();
        if let Some(extra) = expressions.get(parameters.len()) {
            return Err(source.error(extra.offset(), format!("too many arguments for `{}`", command.signature())));
        }
        let asks_the_rest = *origin == Origin::User && self.can_ask();
        if expressions.len() < command.least_arguments() && !asks_the_rest {
            let missing = &parameters[expressions.len()];
            let message = format!("`{}` needs `{}`: {}", command.signature(), missing.name, missing.kind);
            return Err(source.error(name.offset, message));
        }
        let slot = |(index, parameter): (usize, &Parameter)| match expressions.get(index) {
            Some(expr) => Slot::evaluate(expr, source, &parameter.kind, &self.variables)
                .map(|slot| Some(slot).filter(|slot| !parameter.is_skipped_by(&slot.value))),
            None => Ok(parameter.is_required().then(|| Slot::new(Value::Ask))),
        };
        let slots = parameters.iter().enumerate().map(slot).collect::<Result<_, _>>()?;
        Ok(Invocation { command, slots, source: source.clone(), offset: name.offset, origin: origin.clone() })
    }

    /// Checks the arguments before the parameter at `end`.
    pub(super) fn check_arguments(&self, invocation: &Invocation, end: usize) -> Result<Vec<Argument>, Diagnostic> {
        let mut arguments = Vec::with_capacity(end);
        for (index, parameter) in invocation.command.parameters()[..end].iter().enumerate() {
            let reader = Reader { bench: self, script: invocation.origin.file(), earlier: &arguments };
            let argument = match (&invocation.slots[index], &parameter.need) {
                (Some(slot), _) => reader.read(&parameter.kind, &slot.value),
                (None, Need::Default(own)) => own.to_value(self).and_then(|own| reader.read(&parameter.kind, &own)),
                (None, _) => Ok(Argument::Omitted),
            };
            arguments.push(argument.map_err(|error| error.or_at(|| invocation.place_of(Some(index))))?);
        }
        Ok(arguments)
    }

    /// Runs a command that has all its arguments. Returns the script that it wants run next.
    pub(super) fn invoke(&mut self, invocation: Invocation) -> Result<Option<FilePath>, Diagnostic> {
        if self.running.len() >= MAX_NESTING {
            let message = format!("commands run one another more than {MAX_NESTING} deep");
            return Err(invocation.source.error(invocation.offset, message));
        }
        let (invocation, is_preview) = (Arc::new(invocation), self.is_previewing());
        let effect = invocation.command.effect();
        if matches!(effect, Effect::Edit | Effect::Control) {
            self.interrupt();
        }
        let arguments = self.check_arguments(&invocation, invocation.slots.len())?;
        if matches!(invocation.origin, Origin::User | Origin::Text) && self.running.is_empty() && !is_preview {
            let arguments = invocation.arguments_text(invocation.slots.len()).join(", ");
            self.echo(format!("{}({arguments});", invocation.command.name()));
        }
        let state_before = (effect == Effect::Edit).then(|| self.snapshot());
        let views_before = (effect == Effect::View).then(|| self.views.clone());

        self.running.push(invocation.clone());
        self.posed = None;
        let outcome = self.run_handler(&invocation, &arguments);
        if outcome.is_ok() {
            state_before.iter().for_each(|before| crate::commands::mend_sweep(self, before.scene.start()));
            self.report_scene_warnings();
        }
        self.running.pop();
        let included = self.included.take();

        if let Err(failure) = outcome {
            state_before.map(|state| self.restore(state));
            views_before.into_iter().for_each(|views| self.views = views);
            return Err(invocation.locate(failure, &arguments));
        }
        if let Some(before) = state_before.filter(|_| included.is_none()) {
            let is_step = !is_preview && !self.is_inside_edit();
            let posing = is_step.then(|| self.posing_after(&invocation, &arguments, &before));
            self.finish_edit(invocation.command.label(), before, [invocation.entry(&arguments)]);
            posing.into_iter().for_each(|posing| self.state.posing = posing);
        }
        self.follow_scene();
        Ok(included)
    }

    /// Settles the figures after an edit, and makes it a recorded step unless it is part of a larger one.
    pub(super) fn finish_edit(
        &mut self,
        label: String,
        before: super::State,
        entries: impl IntoIterator<Item = Entry>,
    ) {
        if self.is_previewing() {
            return;
        }
        self.scene_mut().settle();
        if !self.is_inside_edit() {
            entries.into_iter().for_each(|entry| self.state.record.push(entry));
            self.push_step(label, before);
            self.state.posing = None;
            self.watched.is_framing_stale = true;
        }
    }

    pub(super) fn is_inside_edit(&self) -> bool {
        self.running.iter().any(|invocation| invocation.command.effect() == Effect::Edit)
    }

    /// For a command that makes a motion: a transform says where to end, and cannot say how far round to go.
    pub(crate) fn warn_of_long_turns(&mut self) {
        let Some(invocation) = self.running.last().cloned() else { return };
        for (slot, parameter) in invocation.slots.iter().zip(invocation.command.parameters()) {
            if let Some(angle) = slot.as_ref().map(|slot| slot.largest_turn).filter(|&angle| angle > 180.0) {
                let advice = "for a turn of over 180°, use several motions, or a joint";
                self.warn_at(
                    parameter.name,
                    format!("a motion takes the short way round, whatever the {angle}° here; {advice}"),
                );
            }
        }
    }

    /// Whether the running command came from a menu, a key or the typed line.
    pub(crate) fn is_run_by_user(&self) -> bool {
        self.running.last().is_some_and(|invocation| invocation.origin == Origin::User)
    }

    /// For a handler: runs a script in this command's stead, once the handler has returned.
    pub(crate) fn include(&mut self, script: FilePath) {
        self.included = Some(script);
    }
}
