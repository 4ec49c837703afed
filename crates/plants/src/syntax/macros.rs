//! The preprocessor's macros, expanded as C expands them.

use super::lexer::{Kind, Lexer, Token};
use crate::limits::{MAX_NESTING, MAX_TOKENS};
use crate::system::Spot;
use std::collections::HashMap;
use std::rc::Rc;

/// What is wrong, and where.
pub(super) type Refusal = (Spot, String);

struct Macro {
    parameters: Option<Vec<Rc<str>>>,
    body: Vec<Token>,
}

enum Pending {
    Token(Token),
    EndOfMacro,
}

#[derive(Default)]
pub(super) struct Macros {
    defined: HashMap<Rc<str>, Rc<Macro>>,
    /// Those being expanded.
    active: Vec<Rc<str>>,
    tokens_spent: usize,
}

impl Macros {
    pub(super) fn is_defined(&self, name: &str) -> bool {
        self.defined.contains_key(name)
    }

    pub(super) fn undefine(&mut self, name: &str) {
        self.defined.remove(name);
    }

    /// `rest` is what follows the name.
    pub(super) fn define(&mut self, name: &Token, rest: &[Token]) -> Result<(), Refusal> {
        let mut definition = Macro { parameters: None, body: rest.to_vec() };
        if rest.first().is_some_and(|next| next.is("(") && next.is_joined) {
            let refusal = || (rest[0].spot, "expected the macro's parameters, as in `(a, b)`".to_owned());
            let close = rest.iter().position(|token| token.is(")")).ok_or_else(refusal)?;
            let names = rest[1..close].split(|token| token.is(",")).filter(|_| close > 1).map(|part| match part {
                [only] if only.kind == Kind::Name => Ok(only.text.clone()),
                _ => Err(refusal()),
            });
            definition = Macro { parameters: Some(names.collect::<Result<_, _>>()?), body: rest[close + 1..].to_vec() };
        }
        self.defined.insert(name.text.clone(), Rc::new(definition));
        Ok(())
    }

    pub(super) fn spend(&mut self, tokens: usize, spot: Spot) -> Result<(), Refusal> {
        self.tokens_spent += tokens;
        if self.tokens_spent > MAX_TOKENS {
            return Err((spot, format!("the text, with its macros expanded, passes the limit of {MAX_TOKENS} tokens")));
        }
        Ok(())
    }

    pub(super) fn expand(&mut self, tokens: Vec<Token>, depth: usize) -> Result<Vec<Token>, Refusal> {
        let mut pending: Vec<_> = tokens.into_iter().rev().map(Pending::Token).collect();
        let mut done = Vec::new();
        while let Some(mut token) = self.next(&mut pending) {
            let found = self.defined.get(&token.text).filter(|_| token.kind == Kind::Name).cloned();
            token.is_spent |= found.is_some() && self.active.contains(&token.text);
            let is_called = || {
                let next = pending.iter().rev().find(|own| matches!(own, Pending::Token(_)));
                matches!(next, Some(Pending::Token(next)) if next.is("("))
            };
            let Some(found) = found.filter(|own| !token.is_spent && (own.parameters.is_none() || is_called())) else {
                done.push(token);
                continue;
            };
            if depth + self.active.len() >= MAX_NESTING {
                return Err((token.spot, format!("macros are nested past the limit of {MAX_NESTING}")));
            }
            let arguments = match &found.parameters {
                Some(parameters) => self.arguments(&token, parameters.len(), &mut pending)?,
                None => Vec::new(),
            };
            let body = self.substitute(&found, &arguments, token.spot, depth)?;
            self.active.push(token.text);
            pending.push(Pending::EndOfMacro);
            pending.extend(body.into_iter().rev().map(Pending::Token));
        }
        Ok(done)
    }

    fn next(&mut self, pending: &mut Vec<Pending>) -> Option<Token> {
        loop {
            match pending.pop()? {
                Pending::Token(token) => return Some(token),
                Pending::EndOfMacro => self.active.pop(),
            };
        }
    }

    fn arguments(
        &mut self,
        name: &Token,
        count: usize,
        pending: &mut Vec<Pending>,
    ) -> Result<Vec<Vec<Token>>, Refusal> {
        let (mut all, mut one, mut depth) = (Vec::new(), Vec::new(), 0);
        self.next(pending);
        loop {
            let token = self.next(pending).ok_or_else(|| (name.spot, format!("`{}(` has no `)`", name.text)))?;
            if depth == 0 && token.is(")") {
                break;
            } else if depth == 0 && token.is(",") {
                all.push(std::mem::take(&mut one));
            } else {
                depth += i32::from(token.is("(")) - i32::from(token.is(")"));
                one.push(token);
            }
        }
        if count > 0 || !one.is_empty() {
            all.push(one);
        }
        if all.len() != count {
            return Err((name.spot, format!("the macro `{}` takes {count} arguments, not {}", name.text, all.len())));
        }
        Ok(all)
    }

    fn substitute(
        &mut self,
        definition: &Macro,
        arguments: &[Vec<Token>],
        call: Spot,
        depth: usize,
    ) -> Result<Vec<Token>, Refusal> {
        let argument = |token: &Token| {
            definition.parameters.iter().flatten().position(|name| token.is(name)).map(|index| &arguments[index])
        };
        let is_paste = |rest: &[Token]| matches!(rest, [one, two, _, ..] if one.is("#") && two.is("#"));
        let (mut done, mut rest) = (Vec::<Token>::new(), &definition.body[..]);
        while let [first, after @ ..] = rest {
            let (mut piece, used) = if is_paste(rest) {
                let right = argument(&rest[2]).map_or(&rest[2..3], |own| own);
                let text = spell(done.pop().as_slice()) + &spell(right);
                self.spend(text.len(), call)?;
                let pasted = Lexer::new(&text, 0).line(MAX_TOKENS).unwrap_or_default();
                (pasted.into_iter().map(|token| Token { spot: call, ..token }).collect(), 3)
            } else if let Some(quoted) = after.first().filter(|_| first.is("#")).and_then(argument) {
                let text = spell(quoted);
                self.spend(text.len(), call)?;
                (vec![Token::new(Kind::String, &text, call)], 2)
            } else {
                match argument(first) {
                    Some(given) if is_paste(after) => (given.clone(), 1),
                    Some(given) => {
                        self.spend(given.len(), call)?;
                        (self.expand(given.clone(), depth + 1)?, 1)
                    }
                    None => (vec![first.clone()], 1),
                }
            };
            self.spend(piece.len() + 1, call)?;
            if let Some(head) = piece.first_mut() {
                head.is_joined = first.is_joined && first.kind == Kind::Mark && !done.is_empty();
            }
            done.append(&mut piece);
            rest = &rest[used..];
        }
        Ok(done)
    }
}

pub(super) fn spell(tokens: &[Token]) -> String {
    let gap = |index, token: &Token| if index == 0 || token.is_joined { "" } else { " " };
    tokens.iter().enumerate().map(|(index, token)| gap(index, token).to_owned() + &token.spelling()).collect()
}
