//! Things of one segment, each standing on y = 0.

use crate::Shape;
use crate::solid::Solid;

const SIDES: [f64; 2] = [-1.0, 1.0];
const CORNERS: [(f64, f64); 4] = [(-1.0, -1.0), (1.0, -1.0), (-1.0, 1.0), (1.0, 1.0)];

pub(crate) fn shapes() -> Vec<Shape> {
    vec![workbench(), carton(), pallet(), shelf(), chair(), stairs()]
}

/// A block centred on the y axis, from `bottom` to `top`.
fn upright(width: f64, depth: f64, [bottom, top]: [f64; 2], bevel: f64) -> Solid {
    Solid::block([-width / 2.0, bottom, -depth / 2.0], [width / 2.0, top, depth / 2.0], bevel)
}

fn workbench() -> Shape {
    let [wood, steel, rubber] = [0, 1, 2];
    let mut bench = Shape::new("workbench");
    bench.add("top", wood, upright(160.0, 75.0, [85.5, 90.0], 0.6));
    bench.add("lower shelf", wood, upright(137.0, 36.0, [24.0, 26.0], 0.3));
    for (x, z) in CORNERS {
        bench.add("leg", steel, upright(5.0, 5.0, [2.0, 85.5], 0.5).moved([x * 71.0, 0.0, z * 30.0]));
        let foot = Solid::turned(&[(3.4, 0.0), (3.4, 0.9), (1.6, 2.0)], 16);
        bench.add("foot", rubber, foot.moved([x * 71.0, 0.0, z * 30.0]));
    }
    for side in SIDES {
        bench.add("long rail", steel, upright(137.0, 3.0, [79.5, 85.5], 0.3).moved([0.0, 0.0, side * 30.0]));
        bench.add("end rail", steel, upright(3.0, 55.0, [79.5, 85.5], 0.3).moved([side * 71.0, 0.0, 0.0]));
        bench.add("stretcher", steel, upright(4.0, 55.0, [20.0, 25.0], 0.3).moved([side * 71.0, 0.0, 0.0]));
        bench.add("shelf rail", steel, upright(138.0, 3.0, [20.5, 24.0], 0.3).moved([0.0, 0.0, side * 15.0]));
    }
    bench
}

fn carton() -> Shape {
    let [card, tape, label, ink] = [0, 1, 2, 3];
    let mut carton = Shape::new("box");
    carton.add("carton", card, upright(35.9, 25.9, [0.0, 23.95], 0.35));
    carton.add("tape", tape, upright(36.0, 5.0, [17.5, 24.0], 0.3));
    for side in SIDES {
        let hole = Solid::link([1.3, 1.3], 6.5, 0.1, 0.0).tilted(90.0);
        carton.add("hand hole", ink, hole.moved([side * 17.95, 14.0, -3.25]));
        carton.add("label", label, upright(11.0, 0.06, [5.0, 12.5], 0.0).moved([side * 9.0, 0.0, side * 12.95]));
        for (y, width) in [(10.6, 8.0), (9.2, 5.0), (6.2, 8.0)] {
            let line = upright(width, 0.06, [y, y + if y < 7.0 { 1.8 } else { 0.6 }], 0.0);
            carton.add("print", ink, line.moved([side * (5.0 + width / 2.0), 0.0, side * 12.97]));
        }
    }
    carton
}

fn pallet() -> Shape {
    let [deck, timber] = [0, 1];
    let mut pallet = Shape::new("pallet");
    let runners = [(-35.0, 10.0), (0.0, 14.5), (35.0, 10.0)];
    for (z, width) in runners {
        pallet.add("bottom board", deck, upright(120.0, width, [0.0, 2.2], 0.25).moved([0.0, 0.0, z]));
    }
    for x in [-52.75, 0.0, 52.75] {
        for (z, width) in runners {
            pallet.add("block", timber, upright(14.5, width, [2.2, 10.0], 0.5).moved([x, 0.0, z]));
        }
        pallet.add("cross board", timber, upright(14.5, 80.0, [10.0, 12.2], 0.25).moved([x, 0.0, 0.0]));
    }
    for (z, width) in [(-32.75, 14.5), (-16.4, 10.0), (0.0, 14.5), (16.4, 10.0), (32.75, 14.5)] {
        pallet.add("deck board", deck, upright(120.0, width, [12.2, 14.4], 0.25).moved([0.0, 0.0, z]));
    }
    pallet
}

fn shelf() -> Shape {
    let [board, post, beam] = [0, 1, 2];
    let mut shelf = Shape::new("shelf");
    for (x, z) in CORNERS {
        shelf.add("post", post, upright(4.0, 4.0, [0.0, 184.0], 0.4).moved([x * 48.0, 0.0, z * 20.5]));
    }
    for y in [20.0, 60.0, 100.0, 140.0, 180.0] {
        shelf.add("board", board, upright(95.0, 40.0, [y - 1.8, y], 0.0));
        for side in SIDES {
            shelf.add("beam", beam, upright(92.0, 2.0, [y - 4.5, y], 0.3).moved([0.0, 0.0, side * 21.0]));
            shelf.add("tie", post, upright(2.0, 37.0, [y - 3.5, y], 0.0).moved([side * 48.5, 0.0, 0.0]));
        }
    }
    shelf
}

fn chair() -> Shape {
    let [cushion, wood] = [0, 1];
    let mut chair = Shape::new("chair");
    chair.add("seat", cushion, upright(44.0, 42.0, [40.5, 45.0], 1.5).moved([0.0, 0.0, 1.0]));
    chair.add("frame", wood, upright(40.0, 39.0, [36.5, 40.5], 0.5));
    let leaning = |solid: Solid| solid.tilted(-10.0).moved([0.0, 38.0, -20.5]);
    chair.add("back", cushion, leaning(upright(43.0, 3.6, [25.0, 47.0], 1.3).moved([0.0, 0.0, 2.4])));
    for (x, z) in CORNERS {
        let mut leg = Solid::turned(&[(1.2, 0.0), (2.0, 38.0)], 12).moved([x * 17.0, 0.0, z * 16.5]);
        leg.rings[0].iter_mut().for_each(|node| *node += glam::dvec3(x * 3.0, 0.0, z * 4.5));
        chair.add("leg", wood, leg);
    }
    for side in SIDES {
        chair.add("back post", wood, leaning(upright(3.4, 2.6, [-1.0, 43.0], 0.5).moved([side * 15.0, 0.0, 0.0])));
    }
    chair
}

/// Five rises of 17 and goings of 28, from the origin towards +z. The last step is a landing.
fn stairs() -> Shape {
    let [tread, body, rail] = [0, 1, 2];
    let mut stairs = Shape::new("stairs");
    for step in (0..5).map(f64::from) {
        let (top, front) = (17.0 * (step + 1.0), 28.0 * step);
        let back = if step == 4.0 { 200.0 } else { front + 30.0 };
        stairs.add(
            "riser",
            body,
            Solid::block([-48.0, (top - 20.0).max(0.0), front + 2.0], [48.0, top - 3.0, 199.0], 0.0),
        );
        stairs.add("tread", tread, Solid::block([-50.0, top - 3.0, front], [50.0, top, back], 0.5));
    }
    for x in [-46.0, 46.0] {
        let posts = [(17.0, 14.0), (85.0, 126.0), (85.0, 194.0)];
        let tops = posts.map(|(y, z)| [x, y + 92.0, z]);
        for ((y, z), top) in posts.into_iter().zip(tops) {
            stairs.add("post", rail, Solid::rod([x, y, z], top, 1.7, 0.0));
            let ball = [(0.8, -1.9), (1.7, -1.2), (2.1, 0.0), (1.7, 1.2), (0.8, 1.9)];
            stairs.add("elbow", rail, Solid::turned(&ball, 12).moved(top));
        }
        for run in tops.windows(2) {
            let span = |radius| Solid::rod(run[0], run[1], radius, 0.0);
            stairs.add("handrail", rail, span(1.9)).add("knee rail", rail, span(1.2).moved([0.0, -44.0, 0.0]));
        }
    }
    stairs
}
