//! Verb, then object: a command waits while the user gives its missing arguments, one at a time.

use super::Workbench;
use super::invocation::{Invocation, Slot};
use super::script::{Origin, Script, UNWRITTEN};
use crate::command::Reader;
use crate::{Argument, Call, Command, Kind, Need, Parameter, Thing};
use pantin_files::{Diagnostic, Source};
use peabody::syntax::{Parser, Value};
use std::sync::Arc;

/// A command that lacks an argument, and the scripts that wait for it.
pub(super) struct Pending {
    invocation: Invocation,
    scripts: Vec<Script>,
}

/// The argument that a command is waiting for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Question {
    /// The command that waits.
    pub command: Arc<Command>,
    /// Which of its parameters is asked for.
    pub index: usize,
    /// The arguments before it.
    pub earlier: Vec<Argument>,
    /// The present value, or else the default.
    pub offer: Option<Argument>,
    /// The call so far, as JCL: `move_hand(ann, "left", `.
    pub so_far: String,
    /// What to pick for it. For a segment whose node, edge or face is asked for next, it is that, and answers both.
    pub pick: Option<Kind>,
}

impl Question {
    /// The parameter that is asked for.
    pub fn parameter(&self) -> &Parameter {
        &self.command.parameters()[self.index]
    }

    /// The call that `answer` would make if it were the last, to preview it.
    pub fn call_with(&self, answer: impl Into<Argument>) -> Call {
        self.earlier.iter().cloned().fold(Call::new(self.command.name()), Call::with).with(answer)
    }
}

impl Workbench {
    /// Starts a command as its menu does. It runs as soon as it has its arguments; see [`question`](Self::question).
    pub fn ask(&mut self, name: &str) -> Result<(), Diagnostic> {
        let command = match self.table.require(name) {
            Ok(command) => command,
            Err(error) => return self.conclude(Err(error)),
        };
        let blank = |parameter: &Parameter| (!matches!(parameter.need, Need::Optional)).then(|| Slot::new(Value::Ask));
        let slots = command.parameters().iter().map(blank).collect();
        let source = Arc::new(Source::new(UNWRITTEN, ""));
        let mut invocation = Invocation { command, slots, source, offset: 0, origin: Origin::User };
        if invocation.first_blank() == Some(0) {
            invocation = self.fill_from_selection(&invocation).unwrap_or(invocation);
        }
        self.run_scripts(Vec::new(), Some(invocation))
    }

    /// What a command is waiting for.
    pub fn question(&self) -> Option<Question> {
        let invocation = &self.pending.as_ref()?.invocation;
        let index = invocation.first_blank()?;
        let (command, earlier) = (invocation.command.clone(), self.check_arguments(invocation, index).ok()?);
        let parameter = &command.parameters()[index];
        let given: String = invocation.arguments_text(index).iter().map(|text| format!("{text}, ")).collect();
        let pick = item_after(invocation, index).unwrap_or(&parameter.kind).item();
        Some(Question {
            offer: parameter.offer(self, &earlier),
            so_far: format!("{}({given}", command.name()),
            pick: pick.is_picked().then(|| pick.clone()),
            command,
            index,
            earlier,
        })
    }

    /// The names or words that would answer the question, for a list or for completion.
    pub fn candidates(&self) -> Vec<String> {
        let Some(question) = self.question() else { return Vec::new() };
        Reader { bench: self, script: None, earlier: &question.earlier }.candidates(&question.parameter().kind)
    }

    /// Answers the question. A bad answer is an error, and the question stays.
    pub fn answer(&mut self, answer: impl Into<Argument>) -> Result<(), Diagnostic> {
        let answer = answer.into();
        self.answer_with(|bench, invocation, index| bench.fill(invocation, index, bench.slot_for(&answer)?))
    }

    /// Answers with what the user typed: JCL, or for a name, a word or a file, the bare text. Nothing takes the offer.
    pub fn answer_text(&mut self, text: &str) -> Result<(), Diagnostic> {
        let text = text.trim();
        if let Some(offer) = self.question().and_then(|question| question.offer).filter(|_| text.is_empty()) {
            return self.answer(offer);
        }
        self.answer_with(|bench, invocation, index| {
            let kind = &invocation.command.parameters()[index].kind;
            let slot = match kind {
                _ if text.starts_with('"') => bench.parse_answer(text, kind)?,
                Kind::InputFile(_) | Kind::OutputFile(_) | Kind::Folder => {
                    bench.slot_for(&Argument::File(text.into()))?
                }
                Kind::Text | Kind::Choice(_) => Slot::new(text.into()),
                _ if kind.takes_names() => Slot::new(Value::Path(text.to_owned())),
                _ => bench.parse_answer(text, kind)?,
            };
            bench.fill(invocation, index, slot)
        })
    }

    /// Answers with what the user picked. A part will do for its figure, and a node, edge or face for its segment.
    pub fn answer_pick(&mut self, thing: Thing) -> Result<(), Diagnostic> {
        self.answer_with(|bench, invocation, index| bench.fill_by_pick(invocation, index, thing))
    }

    /// Gives up the waiting command. A script that waited for it is taken back whole.
    pub fn cancel(&mut self) {
        if let Some(Pending { invocation, scripts }) = self.pending.take() {
            self.cancel_drag();
            self.abandon(scripts);
            self.say(format!("Cancelled {}", invocation.command.label()));
        }
    }

    pub(super) fn can_ask(&self) -> bool {
        self.host.is_interactive() && self.running.is_empty() && !self.is_previewing()
    }

    pub(super) fn wait(&mut self, invocation: Invocation, scripts: Vec<Script>) {
        self.interrupt();
        self.pending = Some(Pending { invocation, scripts });
        self.touch();
    }

    /// Gives up any question or drag, before something else changes the scene under it.
    pub(super) fn interrupt(&mut self) {
        if !self.is_previewing() {
            self.cancel_drag();
            self.cancel();
        }
    }

    /// The only human needs no asking, and nor does the only view.
    pub(super) fn fill_obvious(&self, mut invocation: Invocation) -> Invocation {
        while let Some(index) = invocation.first_blank() {
            let kind = &invocation.command.parameters()[index].kind;
            let reader = Reader { bench: self, script: None, earlier: &[] };
            let names = if matches!(kind, Kind::Human | Kind::Performer | Kind::View) {
                reader.candidates(kind)
            } else {
                Vec::new()
            };
            let [only] = &names[..] else { break };
            invocation.slots[index] = Some(Slot::new(Value::Path(only.clone())));
        }
        invocation
    }

    fn answer_with(
        &mut self,
        fill: impl FnOnce(&Self, &Invocation, usize) -> Result<Invocation, Diagnostic>,
    ) -> Result<(), Diagnostic> {
        let asked = self.pending.as_ref().and_then(|own| Some((&own.invocation, own.invocation.first_blank()?)));
        let filled = asked.ok_or_else(|| Diagnostic::error("no command is waiting for an answer"));
        match filled.and_then(|(invocation, index)| fill(self, invocation, index)) {
            Ok(filled) => {
                self.cancel_drag();
                let scripts = self.pending.take().map(|pending| pending.scripts).unwrap_or_default();
                self.run_scripts(scripts, Some(filled))
            }
            Err(error) => self.conclude(Err(error)),
        }
    }

    fn slot_for(&self, answer: &Argument) -> Result<Slot, Diagnostic> {
        // The user's files are relative to the working folder, not to the script that asks.
        let whole = match answer {
            Argument::File(pantin_files::FilePath::Disk(path)) if !path.as_os_str().is_empty() => {
                std::path::absolute(path).ok().map(Argument::from)
            }
            _ => None,
        };
        // By way of its text, so that a replay gets the same last digits.
        let text = whole.as_ref().unwrap_or(answer).with_plain_rotation().to_value(self)?.to_string();
        Ok(Slot::spelled(text.parse()?, text))
    }

    /// Numbers with commas or blanks between them need no brackets.
    fn parse_answer(&self, text: &str, kind: &Kind) -> Result<Slot, Diagnostic> {
        let parse = |text: String| {
            let source = Source::new("<answer>", text);
            let expr = Parser::new(&source).whole_expression()?;
            Slot::evaluate(&expr, &source, kind, &self.variables).map(|slot| Slot { offset: None, ..slot })
        };
        let spaced = text.split_whitespace().collect::<Vec<_>>().join(", ");
        parse(text.to_owned())
            .or_else(|error| parse(format!("({text})")).or_else(|_| parse(format!("({spaced})"))).map_err(|_| error))
    }

    fn fill(&self, invocation: &Invocation, index: usize, slot: Slot) -> Result<Invocation, Diagnostic> {
        let parameter = &invocation.command.parameters()[index];
        let mut filled = invocation.clone();
        if parameter.is_skipped_by(&slot.value) {
            filled.slots[index] = None;
        } else {
            let earlier = self.check_arguments(invocation, index)?;
            Reader { bench: self, script: invocation.origin.file(), earlier: &earlier }
                .read(&parameter.kind, &slot.value)?;
            filled.slots[index] = Some(slot);
        }
        Ok(filled)
    }

    /// A list takes all that is selected, and anything else the latest.
    fn fill_from_selection(&self, invocation: &Invocation) -> Option<Invocation> {
        let latest = *self.selection.last()?;
        let Kind::List(item) = &invocation.command.parameters()[0].kind else {
            return self.fill_by_pick(invocation, 0, latest).ok();
        };
        // Whoever deletes a selected face does not mean its whole segment.
        let fit = |&thing| self.fit(thing, item).filter(|&own| own == thing || !matches!(**item, Kind::Thing));
        let all = self.selection.iter().map(fit).collect::<Option<indexmap::IndexSet<_>>>()?;
        let all: Vec<_> = all.into_iter().collect();
        self.fill(invocation, 0, self.slot_for(&Argument::from(all).for_kind(item, self.environment())).ok()?).ok()
    }

    fn fill_by_pick(&self, invocation: &Invocation, index: usize, thing: Thing) -> Result<Invocation, Diagnostic> {
        let parameter = &invocation.command.parameters()[index];
        let refusal = || Diagnostic::error(format!("`{}` must be {}", parameter.name, parameter.kind));
        let fitted = self.fit(thing, parameter.kind.item()).ok_or_else(refusal)?;
        if let Thing::Node(on, _) | Thing::Edge(on, _) | Thing::Face(on, _) = fitted
            && !self.check_arguments(invocation, index)?.contains(&on.into())
        {
            return Err(Diagnostic::error("that is on another segment"));
        }
        let answer = Argument::from(fitted).for_kind(&parameter.kind, self.environment());
        let filled = self.fill(invocation, index, self.slot_for(&answer)?)?;
        match item_after(invocation, index).and_then(|kind| self.fit(thing, kind.item())) {
            Some(item) => self.fill(&filled, index + 1, self.slot_for(&item.into())?),
            None => Ok(filled),
        }
    }

    /// What a picked thing stands for, as a value of that kind.
    fn fit(&self, thing: Thing, kind: &Kind) -> Option<Thing> {
        let segment = || thing.segment(self.environment()).map(Thing::Segment);
        match (kind, thing) {
            (Kind::Figure | Kind::Human | Kind::Performer, _) => Some(Thing::Figure(thing.figure())),
            (Kind::Segment | Kind::Shape | Kind::Light, Thing::Figure(_)) => Some(thing),
            (Kind::Segment | Kind::Shape | Kind::Light, _) => segment(),
            (Kind::Thing, Thing::Node(..) | Thing::Edge(..) | Thing::Face(..)) => segment(),
            (Kind::Thing, _)
            | (Kind::Site | Kind::Goal, Thing::Site(_))
            | (Kind::Joint, Thing::Joint(_))
            | (Kind::Constraint, Thing::Constraint(_))
            | (Kind::Node, Thing::Node(..))
            | (Kind::Edge, Thing::Edge(..))
            | (Kind::Face, Thing::Face(..)) => Some(thing),
            _ => None,
        }
    }
}

/// The kind of the next parameter, where that is an unanswered node, edge or face of the segment at `index`.
fn item_after(invocation: &Invocation, index: usize) -> Option<&Kind> {
    let [own, next, ..] = &invocation.command.parameters()[index..] else { return None };
    let is_blank = invocation.slots[index + 1].as_ref().is_some_and(|slot| slot.value == Value::Ask);
    let is_item = matches!(next.kind.item(), Kind::Node | Kind::Edge | Kind::Face);
    (is_blank && is_item && matches!(own.kind, Kind::Segment | Kind::Shape)).then_some(&next.kind)
}
