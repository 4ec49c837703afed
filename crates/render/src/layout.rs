//! Data as the shaders read it. Each struct has a twin in WGSL, where its fields are described.

use crate::Color;
use bytemuck::{Pod, Zeroable};
use glam::{Mat4, Vec2, Vec3, Vec4};
use wgpu::VertexStepMode::{Instance as PerInstance, Vertex as PerVertex};
use wgpu::{VertexAttribute, VertexBufferLayout, VertexStepMode, vertex_attr_array};

pub(crate) const MOST_LIGHTS: usize = 8;
pub(crate) const MOST_CLIP_PLANES: usize = 6;

#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Light {
    pub(crate) place: Vec4,
    pub(crate) color: Vec4,
}

#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Grid {
    pub(crate) across: Vec4,
    pub(crate) along: Vec4,
    pub(crate) height: Vec4,
    pub(crate) spacings: Vec4,
    pub(crate) strengths: Vec4,
    pub(crate) origin: Vec4,
    pub(crate) line_color: Vec4,
    pub(crate) across_color: Vec4,
    pub(crate) along_color: Vec4,
}

#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Frame {
    pub(crate) clip_from_world: Mat4,
    pub(crate) shadow_from_world: Mat4,
    pub(crate) world_from_shadow: Mat4,
    pub(crate) to_right: Vec4,
    pub(crate) to_top: Vec4,
    pub(crate) to_middle: Vec4,
    pub(crate) forward: Vec4,
    pub(crate) fill_direction: Vec4,
    pub(crate) top_color: Vec4,
    pub(crate) bottom_color: Vec4,
    pub(crate) ground: Vec4,
    pub(crate) size_px: Vec2,
    pub(crate) pixels_per_point: f32,
    pub(crate) floor_level: f32,
    pub(crate) light_count: u32,
    pub(crate) clip_plane_count: u32,
    pub(crate) shadow_texel_uv: f32,
    pub(crate) shadow_texel: f32,
    pub(crate) dimming: Vec4,
    pub(crate) sky: [Vec4; 5],
    pub(crate) fog_color: Vec4,
    pub(crate) air: Vec4,
    pub(crate) grid: Grid,
    pub(crate) lights: [Light; MOST_LIGHTS],
    pub(crate) clip_planes: [Vec4; MOST_CLIP_PLANES],
}

impl Frame {
    /// Every number that the backdrop's shader reads.
    pub(crate) fn backdrop_inputs(&self) -> Vec<f32> {
        let vectors = [self.to_right, self.to_top, self.to_middle, self.forward, self.top_color, self.bottom_color];
        let outdoors = [self.fog_color, self.air, self.lights[0].place * self.air.w, self.lights[0].color * self.air.w];
        let vectors = [&vectors[..], &self.sky, &outdoors].concat();
        [bytemuck::cast_slice(&vectors), bytemuck::cast_slice(&[self.grid]), &[self.pixels_per_point]].concat()
    }
}

/// From one frame in a buffer to the next; dynamic offsets must be multiples of 256.
pub(crate) const FRAME_STRIDE: usize = size_of::<Frame>().next_multiple_of(256);

#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Vertex {
    pub(crate) position: Vec3,
    /// For a stroke, its other end.
    pub(crate) normal: Vec3,
    pub(crate) uv: Vec2,
    pub(crate) face: u32,
}

/// The face of what has none.
pub(crate) const NO_FACE: u32 = u32::MAX;

#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Influence {
    pub(crate) bones: [u32; 4],
    pub(crate) weights: [f32; 4],
}

#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Instance {
    pub(crate) rows: [[f32; 4]; 3],
    pub(crate) diffuse: Color,
    pub(crate) ambient: Color,
    pub(crate) specular: Color,
    pub(crate) tint: Color,
    pub(crate) outline: Color,
    pub(crate) ids: [u32; 2],
}

#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Bone {
    pub(crate) real: Vec4,
    pub(crate) dual: Vec4,
    pub(crate) tint: Color,
    pub(crate) outline: Color,
    pub(crate) id: u32,
    pub(crate) style: u32,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Capsule {
    pub(crate) ends: [Vec3; 2],
    pub(crate) width: f32,
    pub(crate) dash_period: f32,
    pub(crate) fill: Color,
    pub(crate) rim: Color,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Corner {
    pub(crate) position: Vec3,
    pub(crate) color: Color,
}

type Buffer = Option<VertexBufferLayout<'static>>;

const fn buffer<T>(step_mode: VertexStepMode, attributes: &'static [VertexAttribute]) -> Buffer {
    Some(VertexBufferLayout { array_stride: size_of::<T>() as u64, step_mode, attributes })
}

pub(crate) const VERTICES: Buffer =
    buffer::<Vertex>(PerVertex, &vertex_attr_array![0 => Float32x3, 1 => Float32x3, 2 => Float32x2, 3 => Uint32]);
pub(crate) const INSTANCES: Buffer = buffer::<Instance>(
    PerInstance,
    &vertex_attr_array![
        4 => Float32x4, 5 => Float32x4, 6 => Float32x4,
        7 => Unorm8x4, 8 => Unorm8x4, 9 => Unorm8x4, 10 => Unorm8x4, 11 => Unorm8x4, 12 => Uint32x2
    ],
);
pub(crate) const INFLUENCES: Buffer =
    buffer::<Influence>(PerVertex, &vertex_attr_array![13 => Uint32x4, 14 => Float32x4]);
pub(crate) const CAPSULES: Buffer = buffer::<Capsule>(
    PerInstance,
    &vertex_attr_array![0 => Float32x3, 1 => Float32x3, 2 => Float32x2, 3 => Unorm8x4, 4 => Unorm8x4],
);
pub(crate) const CORNERS: Buffer = buffer::<Corner>(PerVertex, &vertex_attr_array![0 => Float32x3, 1 => Unorm8x4]);
