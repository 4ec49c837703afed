//! Parses a file's JSON, and notes the properties and extensions that the schema has no place for.

use super::schema::{Head, Root};
use crate::unread::{Unread, is_among};
use pantin_files::{Diagnostic, FilePath, Source};
use serde::de::DeserializeOwned;
use serde_ignored::Path;
use serde_json::Value;
use std::collections::BTreeSet;

/// Extensions that are read.
const READ: &str = "KHR_mesh_quantization KHR_texture_transform KHR_materials_pbrSpecularGlossiness EXT_mesh_gpu_instancing \
    EXT_texture_webp";
/// Extensions that change only how things look, so that a file that requires one is still worth opening.
const OF_LOOKS: &str = "KHR_materials_* KHR_lights_* EXT_lights_* KHR_texture_* EXT_texture_* MSFT_texture_* VRM*";
/// Credit, what follows from the data, the author's cameras and lights, a surface's finish, and other ways to store
/// what the file also holds in the plain way.
const HARMLESS: &str = "asset extras extensions extensionsRequired name min max byteLength target mimeType \
    KHR_xmp* camera cameras KHR_lights_* EXT_lights_* skeleton doubleSided metallicFactor specularFactor minFilter \
    KHR_materials_specular KHR_materials_ior KHR_materials_sheen KHR_materials_clearcoat KHR_materials_anisotropy \
    KHR_materials_iridescence KHR_materials_dispersion KHR_materials_emissive_strength KHR_materials_unlit \
    KHR_draco_mesh_compression KHR_meshopt_compression EXT_meshopt_compression EXT_texture_* KHR_texture_basisu \
    MSFT_texture_dds MSFT_lod EXT_mesh_manifold GODOT_single_root FB_ngon_encoding";

pub(super) fn parse(source: &Source, file: &FilePath, unread: &mut Unread) -> Result<Root, Diagnostic> {
    check_head(&deserialize(source, &mut |_| {})?)?;
    let mut names = BTreeSet::new();
    let root: Root = deserialize(source, &mut |path| {
        if let Path::Map { key, .. } = path {
            names.insert(key);
        }
    })?;
    let extensions = root.extensions_used.iter().filter(|name| !is_among(name, READ));
    for name in extensions.chain(&names).filter(|name| !is_among(name, HARMLESS)) {
        unread.note(format_args!("`{name:.60}`"), |thing| Diagnostic::warning(thing).in_file(file));
    }
    Ok(root)
}

fn deserialize<T: DeserializeOwned>(source: &Source, ignored: &mut dyn FnMut(Path<'_>)) -> Result<T, Diagnostic> {
    let json = source.text().trim_end_matches('\0');
    let mut reader = serde_json::Deserializer::from_str(json);
    let strictly = serde_ignored::deserialize(&mut reader, &mut *ignored).and_then(|read| reader.end().map(|()| read));
    let leniently = || serde_ignored::deserialize(with_integers(serde_json::from_str(json).ok()?), ignored).ok();
    strictly.or_else(|error| leniently().ok_or(error)).map_err(|error| {
        let before: usize =
            source.text().split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let text = error.to_string();
        let cause = text.rsplit_once(" at line ").map_or(&*text, |(cause, _)| cause);
        source.error(before + error.column().saturating_sub(1), format!("this is not valid glTF: {cause:.200}"))
    })
}

/// glTF allows an integer to be written as `3.0` or `3e2`. Some exporters write `null` for what they leave out.
fn with_integers(json: Value) -> Value {
    match json {
        Value::Array(items) => items.into_iter().map(with_integers).collect(),
        Value::Object(fields) => {
            let given = fields.into_iter().filter(|(_, value)| !value.is_null());
            given.map(|(key, value)| (key, with_integers(value))).collect()
        }
        _ => match json.as_f64() {
            Some(number) if number == (number as u64) as f64 => (number as u64).into(),
            _ => json,
        },
    }
}

fn check_head(head: &Head) -> Result<(), Diagnostic> {
    if head.asset.version.split('.').next() != Some("2") {
        return Err(Diagnostic::error(format!("its version is `{:.20}`, and only glTF 2 is read", head.asset.version)));
    }
    match head.extensions_required.iter().find(|name| !is_among(name, READ) && !is_among(name, OF_LOOKS)) {
        Some(name) => Err(Diagnostic::error(format!("it needs the extension `{name:.60}`; export it without that"))),
        None => Ok(()),
    }
}
