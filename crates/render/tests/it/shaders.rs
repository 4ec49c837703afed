use pantin_shaders::Pass;
use wgpu::naga::{front::wgsl, valid};

#[test]
fn every_shader_is_valid_with_no_optional_capability() {
    for pass in Pass::all() {
        let source = pass.source();
        let module = wgsl::parse_str(&source).unwrap_or_else(|error| panic!("{}", error.emit_to_string(&source)));
        let mut validator = valid::Validator::new(valid::ValidationFlags::all(), valid::Capabilities::empty());
        validator.validate(&module).unwrap_or_else(|error| panic!("{pass:?}: {}", error.emit_to_string(&source)));
    }
}

#[test]
fn every_file_is_part_of_a_shader() {
    let sources: Vec<_> = Pass::all().map(Pass::source).collect();
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../shaders")).unwrap();
    for path in folder.map(|entry| entry.unwrap().path()).filter(|path| path.extension() == Some("wgsl".as_ref())) {
        let text = std::fs::read_to_string(&path).unwrap();
        assert!(sources.iter().any(|source| source.contains(&text)), "{}", path.display());
    }
}
