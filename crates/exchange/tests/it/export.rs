use crate::*;
use glam::{DAffine3, dvec3};
use pantin_exchange::{ExportOptions, Unit, export};
use pantin_psurf::{Rgb, Texture};
use peabody::{Environment, FigureId, Geometry, Name, Skin, SkinBone, SkinWeights};

/// Two 2 by 4 by 6 boxes, turned a quarter about y, at x = 0 and x = 100. Their attributes share only a name.
fn two_boxes() -> (Environment, Vec<FigureId>) {
    let mut environment = Environment::default();
    let ids = [0.0, 1.0].map(|which| {
        let mut figure = Figure::new(Name::legalize(&format!("box{which}")));
        let key = figure.add_segment(Name::legalize("body")).unwrap();
        let segment = figure.segment_mut(key).unwrap();
        segment.geometry = Some(Geometry::generated(Psurf::cuboid(dvec3(2.0, 4.0, 6.0)).unwrap()));
        segment.attributes = vec![Name::legalize("paint")];
        let paint = figure.attribute_mut(Name::legalize("paint"));
        *paint = Attribute::from_rgb(Rgb::new(which, 0.5, 0.25));
        paint.texture = (which == 1.0).then(|| Texture::new("../far/oak.PNG", Some(b"picture"[..].into())));
        figure.set_location(
            DAffine3::from_translation(DVec3::X * 100.0 * which) * DAffine3::from_rotation_y(90_f64.to_radians()),
        );
        environment.add_figure(figure).unwrap()
    });
    (environment, ids.into())
}

#[test]
fn figures_are_written_as_posed_in_the_chosen_unit() {
    let (folder, (environment, ids)) = (Folder::new(), two_boxes());
    for (name, ascii, faces) in [("a.OBJ", false, 12), ("a.stl", false, 24), ("b.stl", true, 24)] {
        let mut options = ExportOptions::default();
        (options.unit, options.ascii) = (Some(Unit::Millimetre), ascii);
        export(&environment, &ids, &folder.path(name), &options).unwrap();
        assert_eq!(std::fs::read(folder.path(name)).unwrap().starts_with(b"solid"), ascii);
        let (figure, warnings) = open(&folder.path(name));
        assert_eq!((shape(&figure).nodes().len(), shape(&figure).face_count(), warnings.len()), (16, faces, 0));
        assert_near(shape(&figure).bounds().unwrap().min, [-30.0, -20.0, -10.0]);
        assert_near(shape(&figure).bounds().unwrap().max, [1030.0, 20.0, 10.0]);
        assert!((volume(&figure) - 96_000.0).abs() < 1e-6);
        assert_near(shape(&figure).face(0).unwrap().normal(), DVec3::Z);
    }
}

#[test]
fn obj_keeps_materials_pictures_and_corners() {
    let (folder, (environment, ids)) = (Folder::new(), two_boxes());
    export(&environment, &ids, &folder.path("two boxes.obj"), &ExportOptions::default()).unwrap();
    let (figure, _) = open(&folder.path("two boxes.obj"));
    assert_eq!(Some(look(&figure, 0)), environment[ids[0]].attribute("paint"));
    let texture = look(&figure, 6).texture.as_ref().unwrap();
    assert_eq!((look(&figure, 6).diffuse.r, texture.bytes.as_deref()), (1.0, Some(&b"picture"[..])));
    assert!(Path::new(&texture.file).starts_with(folder.path("")));
    for (face, original) in shape(&figure).faces().zip(shape(&environment[ids[0]]).faces().cycle()) {
        assert!(face.corners().map(|corner| corner.uv).eq(original.corners().map(|corner| corner.uv)));
        assert!(face.corners().all(|corner| corner.normal.unwrap().as_dvec3().distance(face.normal()) < 1e-6));
    }
}

#[test]
fn what_cannot_be_written_is_refused_and_leaves_no_file() {
    let (folder, (environment, ids)) = (Folder::new(), two_boxes());
    let error =
        |ids, name| export(&environment, ids, &folder.path(name), &ExportOptions::default()).unwrap_err().message;
    assert!(error(&ids[..], "a.urdf").ends_with("must end in .obj or .stl or .bvh or .gltf or .glb"));
    assert!(error(&[], "a.obj").contains("nothing to export"));
    assert_eq!(folder.path("").read_dir().unwrap().count(), 0);
}

#[test]
fn a_skin_is_written_as_posed_in_place_of_its_segments() {
    let (folder, (mut environment, ids)) = (Folder::new(), two_boxes());
    let bone = SkinBone::new(environment[ids[1]].find_segment("body").unwrap(), DAffine3::IDENTITY);
    let cube = Psurf::cuboid(DVec3::ONE).unwrap();
    let skin = Skin::new(cube, vec![bone], vec![SkinWeights::new([(0, 1.0)]); 8], Vec::new()).unwrap();
    environment.edit(ids[1], |figure| figure.set_skin(Some(skin.into()))).unwrap().unwrap();
    export(&environment, &ids[1..], &folder.path("a.obj"), &ExportOptions::default()).unwrap();
    assert_near(shape(&open(&folder.path("a.obj")).0).bounds().unwrap().max, [100.5, 0.5, 0.5]);
}
