//! Reads the text form: for each csurf, nodes, edges and faces, each list ended by a semicolon.

use super::scan::{Kind, Scanner, Token};
use super::write::TEXT_VERSION;
use crate::{Corner, InvalidPsurf, MAX_COORDINATE, Psurf, PsurfBuilder};
use glam::{DVec3, Vec2, Vec3};
use pantin_files::{Diagnostic, Source};
use std::str::FromStr;

impl Psurf {
    /// Reads the text form.
    pub fn parse(source: &Source) -> Result<Self, Diagnostic> {
        let mut parser = Parser {
            source,
            scanner: Scanner::new(source),
            builder: Psurf::builder(),
            first_node: 0,
            attribute: 0,
            normals: None,
            uvs: None,
        };
        loop {
            let token = parser.next()?;
            match token.kind {
                Kind::End => return parser.builder.build().map_err(|e| Diagnostic::from(e).in_file(source.name())),
                Kind::Semicolon => {}
                _ => parser.csurf(token)?,
            }
        }
    }
}

struct Parser<'a> {
    source: &'a Source,
    scanner: Scanner<'a>,
    builder: PsurfBuilder,
    /// The index of the node that this csurf calls 1.
    first_node: usize,
    attribute: u32,
    /// Additions that wait for the end of their face.
    normals: Option<Token<'a>>,
    uvs: Option<Token<'a>>,
}

impl<'a> Parser<'a> {
    /// The next token, having acted on any additions before it.
    fn next(&mut self) -> Result<Token<'a>, Diagnostic> {
        loop {
            let token = self.scanner.next()?;
            if token.kind != Kind::Addition {
                return Ok(token);
            }
            match token.text.split_whitespace().next() {
                Some("normals") => self.normals = Some(token),
                Some("uvs") => self.uvs = Some(token),
                Some("crease_rad") => match self.numbers(token, 1)?[0] {
                    angle @ 0.0..=std::f64::consts::PI => self.builder.set_crease_angle_rad(angle),
                    _ => return Err(self.source.error(token.offset, InvalidPsurf::BadCreaseAngle)),
                },
                Some("version") if self.numbers::<u32>(token, 1)?[0] > TEXT_VERSION => {
                    return Err(self.source.error(token.offset, "this file needs a newer release of Pantin"));
                }
                _ => {}
            }
        }
    }

    fn csurf(&mut self, first: Token<'a>) -> Result<(), Diagnostic> {
        self.builder.start_csurf();
        self.first_node = self.builder.nodes().len();
        // As if each had been a file of its own, since joining files is how csurfs come about.
        self.attribute = 0;
        self.nodes(first)?;
        self.edges()?;
        let mut corners = Vec::new();
        while self.face(&mut corners)? {}
        Ok(())
    }

    fn nodes(&mut self, mut x: Token<'a>) -> Result<(), Diagnostic> {
        while x.kind != Kind::Semicolon {
            let mut position = DVec3::ZERO;
            position.x = self.coordinate(x, "a coordinate or the `;` that ends the nodes")?;
            let y = self.next()?;
            position.y = self.coordinate(y, "a node's y coordinate")?;
            let z = self.next()?;
            position.z = self.coordinate(z, "a node's z coordinate")?;
            if y.follows_comma != z.follows_comma {
                let message = "a comma splits this node's three coordinates; write decimals with a point";
                return Err(self.source.error(x.offset, message));
            }
            self.builder.add_node(position);
            x = self.next()?;
        }
        Ok(())
    }

    fn edges(&mut self) -> Result<(), Diagnostic> {
        loop {
            let tail = self.next()?;
            if tail.kind == Kind::Semicolon {
                return Ok(());
            }
            let tail = self.node(tail, "an edge or the `;` that ends the edges")?;
            let head = self.next()?;
            let head = self.node(head, "an edge's second node (with no edges, `;;` follows the nodes)")?;
            self.builder.add_edge(tail, head);
        }
    }

    /// False at the end of the faces.
    fn face(&mut self, corners: &mut Vec<Corner>) -> Result<bool, Diagnostic> {
        corners.clear();
        loop {
            let token = self.next()?;
            match token.kind {
                Kind::Semicolon | Kind::End if corners.is_empty() => return Ok(false),
                Kind::Semicolon => break,
                Kind::OpenBracket => self.attribute()?,
                _ => corners.push(Corner::new(self.node(token, "a node number or the `;` that ends the face")?)),
            }
        }
        if let Some(token) = self.normals.take() {
            let numbers = self.numbers(token, 3 * corners.len())?;
            corners.iter_mut().zip(numbers.chunks(3)).for_each(|(at, xyz)| at.normal = Some(Vec3::from_slice(xyz)));
        }
        if let Some(token) = self.uvs.take() {
            let numbers = self.numbers(token, 2 * corners.len())?;
            corners.iter_mut().zip(numbers.chunks(2)).for_each(|(at, uv)| at.uv = Vec2::from_slice(uv));
        }
        self.builder.add_face_with(corners.iter().copied(), self.attribute);
        Ok(true)
    }

    fn attribute(&mut self) -> Result<(), Diagnostic> {
        let keyword = self.next()?;
        if !keyword.text.eq_ignore_ascii_case("attribute") {
            return Err(self.expected(keyword, "`attribute`"));
        }
        let index = self.next()?;
        self.attribute = index.text.parse().map_err(|_| self.expected(index, "an attribute number, from 0"))?;
        let close = self.next()?;
        if close.kind == Kind::CloseBracket { Ok(()) } else { Err(self.expected(close, "`]`")) }
    }

    fn coordinate(&self, token: Token<'a>, wanted: &str) -> Result<f64, Diagnostic> {
        match token.text.parse::<f64>() {
            Ok(value) if value.abs() <= MAX_COORDINATE => Ok(value),
            Ok(_) => Err(self.expected(token, &format!("a coordinate within {MAX_COORDINATE:e} cm"))),
            Err(_) => Err(self.expected(token, wanted)),
        }
    }

    fn node(&self, token: Token<'a>, wanted: &str) -> Result<u32, Diagnostic> {
        let number: i64 = token.text.parse().map_err(|_| self.expected(token, wanted))?;
        let count = self.builder.nodes().len() - self.first_node;
        if !(1..=count as i64).contains(&number) {
            let message = format!("there is no node {number}; this surface's nodes are numbered 1 to {count}");
            return Err(self.source.error(token.offset, message));
        }
        Ok((self.first_node + number as usize - 1) as u32)
    }

    /// The numbers after an addition's name, of which there must be `count`.
    fn numbers<T: FromStr + Copy + Into<f64>>(&self, addition: Token<'a>, count: usize) -> Result<Vec<T>, Diagnostic> {
        let finite = |word: &str| word.parse::<T>().ok().filter(|&value| value.into().is_finite());
        let numbers: Option<Vec<T>> = addition.text.split_whitespace().skip(1).map(finite).collect();
        let error = || self.source.error(addition.offset, format!("expected {count} finite numbers in this comment"));
        numbers.filter(|numbers| numbers.len() == count).ok_or_else(error)
    }

    fn expected(&self, found: Token<'a>, wanted: &str) -> Diagnostic {
        self.source.error(found.offset, format!("expected {wanted}, found {}", found.shown()))
    }
}
