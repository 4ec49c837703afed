//! Psurfs as meshes and attributes as materials, each written once however often it is used.

use super::document::{Document, Target};
use super::metres;
use crate::gltf::{NEAREST, WRAPS, media_type, mode, roughness};
use crate::picture;
use glam::DVec3;
use pantin_psurf::{Alpha, Attribute, Psurf, Wrap};
use peabody::{Name, SkinWeights};
use serde_json::{Value, json};
use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

#[derive(Default)]
pub(super) struct Meshes {
    rigid: HashMap<(*const Psurf, Vec<usize>), Option<usize>>,
    materials: HashMap<String, usize>,
    /// Nothing for a picture that glTF cannot hold.
    images: HashMap<Image, Option<usize>>,
    /// By image, wrapping, and whether it is pixelated.
    textures: HashMap<(usize, [Wrap; 2], bool), usize>,
}

#[derive(PartialEq, Eq, Hash)]
struct Image {
    bytes: Arc<[u8]>,
    /// The bits of the cutoff that is worked into its alpha, if one is.
    cutoff: Option<u64>,
}

impl Meshes {
    /// Nothing where there is nothing to draw. A skin has `weights`, one for each node. Any other mesh is measured from
    /// its psurf's single-precision origin.
    pub(super) fn add(
        &mut self,
        document: &mut Document,
        psurf: &Arc<Psurf>,
        looks: &[(Name, Attribute)],
        weights: Option<&[SkinWeights]>,
    ) -> Option<usize> {
        let materials: Vec<_> = looks.iter().map(|(name, look)| self.material(document, name, look)).collect();
        let has_uvs = psurf.has_uvs() || looks.iter().any(|(_, look)| look.texture.is_some());
        let mut write = |materials: &[usize]| mesh(document, psurf, materials, has_uvs, weights);
        if weights.is_some() {
            return write(&materials);
        }
        *self.rigid.entry((Arc::as_ptr(psurf), materials)).or_insert_with_key(|(_, materials)| write(materials))
    }

    fn material(&mut self, document: &mut Document, name: &str, look: &Attribute) -> usize {
        let [red, green, blue] = look.diffuse.to_linear();
        let color = [red, green, blue, look.opacity].map(|part| part.clamp(0.0, 1.0));
        let surface =
            json!({"baseColorFactor": color, "metallicFactor": 0, "roughnessFactor": roughness(look.glossiness)});
        let mut material = json!({"name": name, "doubleSided": true, "pbrMetallicRoughness": surface});
        if let Some(texture) = self.texture(document, look) {
            material["pbrMetallicRoughness"]["baseColorTexture"] = json!({"index": texture});
            match look.sampling.alpha {
                Alpha::Cutoff(level) if look.opacity >= 1.0 => {
                    (material["alphaMode"], material["alphaCutoff"]) = ("MASK".into(), level.max(0.0).into());
                }
                Alpha::Blended => material["alphaMode"] = "BLEND".into(),
                _ => {}
            }
        }
        if look.opacity < 1.0 {
            material["alphaMode"] = "BLEND".into();
        }
        *self.materials.entry(material.to_string()).or_insert_with(|| document.add("materials", material))
    }

    fn texture(&mut self, document: &mut Document, look: &Attribute) -> Option<usize> {
        let (bytes, sampling) = (look.texture.as_ref()?.bytes.as_ref()?, look.sampling);
        // glTF blends a see-through material's picture too, so any other use of its alpha must go into the picture.
        let cutoff = match sampling.alpha {
            Alpha::Cutoff(level) => Some(level),
            Alpha::Ignored => Some(0.0),
            _ => None,
        };
        let cutoff = cutoff.filter(|_| look.opacity < 1.0);
        let key = Image { bytes: bytes.clone(), cutoff: cutoff.map(f64::to_bits) };
        let image = (*self.images.entry(key).or_insert_with(|| {
            let settled = cutoff.and_then(|level| picture::with_alpha_settled(bytes, Alpha::Cutoff(level)));
            let converted = settled.or_else(|| media_type(bytes).map_or_else(|| picture::as_png(bytes), |_| None));
            let bytes = converted.as_deref().unwrap_or(bytes);
            let kind = media_type(bytes)?;
            let view = document.view(bytes.iter().copied(), None);
            Some(document.add("images", json!({"bufferView": view, "mimeType": kind})))
        }))?;
        Some(*self.textures.entry((image, sampling.wrap, sampling.is_pixelated)).or_insert_with(|| {
            let [across, up] =
                sampling.wrap.map(|wrap| WRAPS.iter().find(|(known, _)| *known == wrap).map(|(_, code)| code));
            let mut sampler = json!({"wrapS": across, "wrapT": up});
            if sampling.is_pixelated {
                sampler["magFilter"] = NEAREST.into();
            }
            let sampler = document.add("samplers", sampler);
            document.add("textures", json!({"source": image, "sampler": sampler}))
        }))
    }
}

fn mesh(
    document: &mut Document,
    psurf: &Psurf,
    materials: &[usize],
    has_uvs: bool,
    weights: Option<&[SkinWeights]>,
) -> Option<usize> {
    let (mesh, mut groups) = (psurf.mesh(), BTreeMap::<_, Vec<u32>>::new());
    let mut add = |mode: u32, attribute: u32, indices: &[u32]| {
        groups.entry((materials[(attribute as usize).min(materials.len() - 1)], mode)).or_default().extend(indices);
    };
    mesh.triangles.iter().for_each(|own| add(mode::TRIANGLES, own.attribute, &own.vertices));
    mesh.lines.iter().for_each(|own| add(mode::LINES, own.attribute, &own.nodes));
    mesh.points.iter().for_each(|own| add(mode::POINTS, own.attribute, &[own.node]));
    let origin = if weights.is_some() { DVec3::ZERO } else { psurf.single_precision_origin() };
    let mut primitives = Vec::new();
    for ((material, mode), mut indices) in groups {
        // Each primitive has only the vertices that it uses, since many readers copy them all for each.
        let mut used = indices.clone();
        used.sort_unstable();
        used.dedup();
        indices.iter_mut().for_each(|index| *index = used.partition_point(|other| other < index) as u32);
        let vertex = |index: u32| (mode == mode::TRIANGLES).then(|| mesh.vertices[index as usize]);
        let nodes: Vec<_> = used.iter().map(|&index| vertex(index).map_or(index, |own| own.node) as usize).collect();
        let positions: Vec<_> = nodes.iter().map(|&node| metres(psurf.nodes()[node] - origin)).collect();
        let mut attributes = json!({"POSITION": document.floats(&positions, Some(Target::Vertices), true)});
        if mode == mode::TRIANGLES {
            let normals: Vec<_> = used.iter().filter_map(|&index| Some(vertex(index)?.normal.to_array())).collect();
            attributes["NORMAL"] = document.floats(&normals, Some(Target::Vertices), false).into();
        }
        if has_uvs {
            let from_top = |&index: &u32| vertex(index).map_or([0.0; 2], |own| [own.uv.x, 1.0 - own.uv.y]);
            let uvs: Vec<_> = used.iter().map(from_top).collect();
            attributes["TEXCOORD_0"] = document.floats(&uvs, Some(Target::Vertices), false).into();
        }
        if let Some(weights) = weights {
            let (joints, weights): (Vec<_>, Vec<_>) = nodes.iter().map(|&node| influences(&weights[node])).unzip();
            attributes["JOINTS_0"] = document.joints(&joints).into();
            attributes["WEIGHTS_0"] = document.floats(&weights, Some(Target::Vertices), false).into();
        }
        let indices = document.indices(&indices);
        primitives.push(json!({"attributes": attributes, "indices": indices, "material": material, "mode": mode}));
    }
    (!primitives.is_empty()).then(|| document.add("meshes", json!({"primitives": Value::Array(primitives)})))
}

/// The format wants no bone twice, bone 0 where there is no weight, and a sum of 1 to the last digit.
fn influences(own: &SkinWeights) -> ([u16; 4], [f32; 4]) {
    let (mut bones, mut weights) = ([0; 4], [0.0; 4]);
    for (place, (bone, weight)) in own.iter().enumerate() {
        let place = bones[..place].iter().position(|&other| other == bone).unwrap_or(place);
        bones[place] = bone;
        weights[place] += weight;
    }
    weights[0] = 1.0 - weights[1..].iter().sum::<f32>();
    (bones, weights)
}
