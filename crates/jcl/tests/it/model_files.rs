//! What is read from other programs' models holds in collisions, saved scenes and exports.

use crate::support::{Session, assert_has};
use serde_json::json;
use std::path::Path;

fn opened(name: &str) -> Session {
    let mut session = Session::new("");
    session.read(Path::new(env!("CARGO_MANIFEST_DIR")).join("../exchange/tests/it/models").join(name)).unwrap();
    session
}

#[test]
fn imported_solids_collide() {
    for (name, place) in
        [("t_junction.obj", "(0, 40, 0)"), ("collision_shape.urdf", "(40, 0, 0)"), ("glb_mesh.urdf", "(2, 0, -2)")]
    {
        let mut session = opened(name);
        session.ok(&format!("create_box(w, (10, 10, 10)); move_figure(w, {place});"));
        let collisions = session.query("print_collisions();")["collisions"].take();
        assert_eq!((collisions.as_array().unwrap().len(), &collisions[0][1]), (1, &json!("w.w")), "{name}");
        assert_eq!(session.warnings(), [""; 0]);
    }
}

#[test]
fn sampling_and_a_stretched_skin_are_saved() {
    for name in ["opaque-alpha.gltf", "blend-alpha.gltf", "mask-cutoff.gltf", "clamp.gltf", "uneven-rig.gltf"] {
        let mut session = opened(name);
        let [before, after] = [session.reopen(), session].map(|session| {
            let (_, figure) = session.environment().figures().next().unwrap();
            let samplings: Vec<_> = figure.attributes().map(|(_, attribute)| attribute.sampling).collect();
            (samplings, figure.skin().and_then(|skin| skin.stretch()))
        });
        assert!(before == after && before != (vec![Default::default()], None), "{name}: {before:?} {after:?}");
    }
}

#[test]
fn an_export_warns_of_what_it_loses() {
    let mut session = opened("site_coordinates.obj");
    session.ok(r#"write_file("@/out.stl");"#);
    assert_has(&session.warnings().concat(), "`site_coordinates` is too far from the origin");
    assert_has(&session.error(r#"write_file("@/out.vrm");"#), "cannot write");
}
