//! The parts of glTF's JSON that are read. Indices are checked where they are followed.

use serde::Deserialize;
use std::collections::BTreeMap;

macro_rules! objects {
    ($($name:ident { $($(#[$rule:meta])* $field:ident: $type:ty),* })*) => {$(
        #[derive(Default, Deserialize)]
        #[serde(default, rename_all = "camelCase")]
        pub(super) struct $name {
            $($(#[$rule])* pub(super) $field: $type),*
        }
    )*};
}

objects! {
    Head { asset: Asset, extensions_required: Vec<String> }
    Asset { version: String }
    Root {
        extensions_used: Vec<String>, extensions: NoExtensions, samplers: Vec<TextureSampler>,
        scene: usize, scenes: Vec<Scene>, nodes: Vec<Node>, meshes: Vec<Mesh>, skins: Vec<Skin>,
        materials: Vec<Material>, textures: Vec<Texture>, images: Vec<Image>, animations: Vec<Animation>,
        accessors: Vec<Accessor>, buffer_views: Vec<View>, buffers: Vec<Buffer>
    }
    Scene { nodes: Vec<usize> }
    Node {
        name: String, children: Vec<usize>, mesh: Option<usize>, skin: Option<usize>, matrix: Option<[f64; 16]>,
        translation: [f64; 3], rotation: Option<[f64; 4]>, scale: Option<[f64; 3]>, weights: Option<Vec<f64>>,
        extensions: NodeExtensions
    }
    NodeExtensions { #[serde(rename = "EXT_mesh_gpu_instancing")] instancing: Option<Instancing> }
    Instancing { attributes: BTreeMap<String, usize> }
    NoExtensions {}
    Mesh { primitives: Vec<Primitive>, weights: Vec<f64> }
    Primitive {
        attributes: BTreeMap<String, usize>, indices: Option<usize>, material: Option<usize>, mode: Option<u32>,
        targets: Vec<BTreeMap<String, usize>>, extensions: NoExtensions
    }
    Skin { joints: Vec<usize>, inverse_bind_matrices: Option<usize> }
    Material {
        name: String, pbr_metallic_roughness: Surface, alpha_mode: String, alpha_cutoff: Option<f64>,
        emissive_factor: [f64; 3], emissive_texture: Option<TextureUse>, extensions: MaterialExtensions
    }
    MaterialExtensions { #[serde(rename = "KHR_materials_pbrSpecularGlossiness")] older_surface: Option<Surface> }
    Surface {
        #[serde(alias = "diffuseFactor")] base_color_factor: Option<[f64; 4]>,
        #[serde(alias = "diffuseTexture")] base_color_texture: Option<TextureUse>,
        roughness_factor: Option<f64>, glossiness_factor: Option<f64>
    }
    TextureUse { index: usize, tex_coord: usize, extensions: TextureExtensions }
    TextureExtensions { #[serde(rename = "KHR_texture_transform")] transform: TextureTransform }
    TextureTransform { offset: [f64; 2], rotation: f64, scale: Option<[f64; 2]>, tex_coord: Option<usize> }
    Texture { source: Option<usize>, sampler: Option<usize>, extensions: OtherSources }
    OtherSources { #[serde(rename = "EXT_texture_webp")] webp: OtherSource }
    OtherSource { source: Option<usize> }
    TextureSampler { wrap_s: u32, wrap_t: u32, mag_filter: u32 }
    Image { uri: Option<String>, buffer_view: Option<usize> }
    Animation { name: String, channels: Vec<Channel>, samplers: Vec<Sampler> }
    Channel { sampler: usize, target: Target }
    Target { node: Option<usize>, path: String }
    Sampler { input: usize, output: usize, interpolation: Interpolation }
    Accessor {
        buffer_view: Option<usize>, byte_offset: usize, component_type: u32, normalized: bool, count: usize,
        r#type: String, sparse: Option<Sparse>
    }
    Sparse { count: usize, indices: SparsePart, values: SparsePart }
    SparsePart { buffer_view: usize, byte_offset: usize, component_type: u32 }
    View { buffer: usize, byte_offset: usize, byte_length: usize, byte_stride: Option<usize> }
    Buffer { uri: Option<String> }
}

#[derive(Clone, Copy, Default, Deserialize, PartialEq)]
#[serde(rename_all = "UPPERCASE")]
pub(super) enum Interpolation {
    #[default]
    Linear,
    Step,
    CubicSpline,
}

/// The item of a list that an index names.
pub(super) fn item<'a, T>(list: &'a [T], noun: &str, index: usize) -> Result<&'a T, pantin_files::Diagnostic> {
    let missing = || format!("{noun} {index} is used, and the file has {}, counted from 0", list.len());
    list.get(index).ok_or_else(|| pantin_files::Diagnostic::error(missing()))
}
