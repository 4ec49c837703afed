use fastrand::Rng;
use flate2::{Compression, read::ZlibDecoder, write::ZlibEncoder};
use glam::{DVec3, Vec2, Vec3};
use pantin_psurf::{Corner, Psurf};
use std::io::{Read, Write};

/// With repeated numbers, zeros of both signs, loose edges, two csurfs, and some normals and texture coordinates.
fn scrap(random: &mut Rng, nodes: u32, number: fn(f64) -> f64) -> Psurf {
    let mut builder = Psurf::builder();
    builder.set_crease_angle_rad(random.f64());
    for first in [0, nodes] {
        builder.start_csurf();
        for _ in 0..nodes {
            let xyz =
                [(); 3].map(|()| [0.0, -0.0, 2.5, number(random.f64() * 200.0 - 100.0)][random.usize(..8).min(3)]);
            builder.add_node(DVec3::from(xyz));
        }
        builder.add_edge(first, first + nodes - 1);
        for _ in 0..nodes {
            let (count, attribute) = (random.usize(1..6), random.u32(..));
            let corner = |_| match Corner::new(first + random.u32(..nodes)) {
                bare if random.bool() => bare,
                bare => bare.with_normal(Vec3::new(random.f32(), -0.0, 1.0)).with_uv(Vec2::new(-random.f32(), 1e-30)),
            };
            builder.add_face_with((0..count).map(corner), attribute);
        }
    }
    builder.build().unwrap()
}

#[test]
fn every_bit_comes_back() {
    let kinds: [fn(f64) -> f64; 5] =
        [|it| it, |it| f64::from(it as f32), |it| (it * 1e3).round() / 1e3, |it| it * 1e13, |it| it * 1e-320];
    let mut random = Rng::with_seed(1);
    let sizes = kinds.into_iter().flat_map(|kind| [(1, kind), (300, kind)]).chain([(40_000, kinds[0])]);
    for psurf in sizes.map(|(nodes, kind)| scrap(&mut random, nodes, kind)).chain([Psurf::default()]) {
        let again = Psurf::unpack(psurf.packed().nodes.to_vec(), psurf.packed().faces.to_vec()).unwrap();
        // Unlike `==`, the text tells the two zeros apart.
        assert!(format!("{again:?}") == format!("{psurf:?}"), "{} nodes", psurf.nodes().len());
    }
}

#[test]
fn balls_of_two_sizes_have_the_same_faces_and_take_a_fraction_of_their_text() {
    let [small, large] = [1.7, 33.3].map(|radius| Psurf::sphere(radius, 64).unwrap());
    assert_eq!(small.packed().faces, large.packed().faces);
    assert!((small.packed().nodes.len() + small.packed().faces.len()) * 5 < small.to_text().len());
}

#[test]
fn damage_is_found_and_nothing_panics() {
    let mut random = Rng::with_seed(2);
    let psurf = scrap(&mut random, 20, |it| it);
    let whole = [psurf.packed().nodes.to_vec(), psurf.packed().faces.to_vec()];
    let unpack = |[nodes, faces]: [Vec<u8>; 2]| Psurf::unpack(nodes, faces);
    for part in (0..2).cycle().take(600) {
        let (mut cut, mut changed, mut forged) = (whole.clone(), whole.clone(), whole.clone());
        let at = random.usize(..whole[part].len());
        cut[part].truncate(at);
        changed[part][at] ^= random.u8(1..);
        assert!(unpack(cut).is_err(), "part {part} cut at {at}");
        assert!(unpack(changed).ok().is_none_or(|read| read == psurf), "part {part} changed at {at}");

        let (mut plain, mut packer) = (Vec::new(), ZlibEncoder::new(Vec::new(), Compression::fast()));
        ZlibDecoder::new(&whole[part][..]).read_to_end(&mut plain).unwrap();
        let at = random.usize(..plain.len());
        plain[at] = random.u8(..);
        packer.write_all(&plain).unwrap();
        forged[part] = packer.finish().unwrap();
        unpack(forged).iter().for_each(|read| assert!(read.faces().all(|face| face.center().is_finite())));
    }
}
