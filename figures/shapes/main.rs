//! Writes the `.pss` files of the built-in figures: `cargo run -p pantin-figures --example shapes`.
//!
//! Attribute numbers follow the order in which each `.fig` file lists its segment's attributes.

mod furniture;
mod machines;
mod solid;

use solid::Solid;
use std::path::Path;

/// A psurf file being written, a surface for each part.
struct Shape {
    name: &'static str,
    text: String,
}

impl Shape {
    fn new(name: &'static str) -> Self {
        Self { name, text: "{ Written by shapes/main.rs. Lengths are centimetres. }\n".into() }
    }

    fn add(&mut self, part: &str, attribute: u32, solid: Solid) -> &mut Self {
        let (rings, count) = (solid.rings.len(), solid.rings[0].len());
        // Adding zero turns -0 into 0.
        let round = |length: f64| (length * 100.0).round() / 100.0 + 0.0;
        let nodes = solid.rings.iter().flatten().map(|at| format!("{} {} {}", round(at.x), round(at.y), round(at.z)));
        let number = |ring: usize, index: usize| (ring * count + index % count + 1).to_string();
        let cap = |ring: usize| (0..count).map(|index| number(ring, index)).collect::<Vec<_>>();
        let first: Vec<_> = cap(0).into_iter().rev().collect();
        let sides = (1..rings).flat_map(|ring| (0..count).map(move |index| (ring, index))).map(|(ring, at)| {
            [number(ring - 1, at), number(ring - 1, at + 1), number(ring, at + 1), number(ring, at)].join(" ")
        });
        self.text += &format!(
            "\n{{ {part} }}\n{}\n;;\n{} [attribute {attribute}];\n{};\n{};\n;;\n",
            in_rows(nodes.collect(), ",", 4),
            first.join(" "),
            in_rows(sides.collect(), ";", 6),
            cap(rings - 1).join(" "),
        );
        self
    }
}

fn in_rows(items: Vec<String>, separator: &str, per_row: usize) -> String {
    let rows: Vec<_> = items.chunks(per_row).map(|row| row.join(&format!("{separator} "))).collect();
    rows.join(&format!("{separator}\n"))
}

/// For `lib("apple")`. Its stalk would be at the top.
fn apple() -> Shape {
    let profile = [(0.4, 0.5), (1.5, 0.0), (2.8, 0.9), (3.7, 2.8), (3.8, 4.5), (3.1, 6.1), (1.8, 6.8), (0.4, 6.2)];
    let mut apple = Shape::new("apple");
    apple.add("fruit", 0, Solid::turned(&profile, 12));
    apple
}

fn main() -> std::io::Result<()> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut shapes = furniture::shapes().into_iter().chain(machines::shapes()).chain([apple()]);
    shapes.try_for_each(|shape| std::fs::write(folder.join(shape.name).with_extension("pss"), shape.text))
}
