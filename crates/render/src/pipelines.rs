//! Pipelines, each compiled when it is first needed, and the bindings that they expect.

use crate::Gpu;
use crate::layout::{CAPSULES, CORNERS, Frame, INFLUENCES, INSTANCES, VERTICES};
use pantin_shaders::{Pass, Shape};
use std::collections::HashMap;
use wgpu::{BindingType, CompareFunction, PrimitiveTopology, ShaderStages, TextureFormat, TextureSampleType};

pub(crate) const COLOR_FORMAT: TextureFormat = TextureFormat::Rgba8Unorm;
pub(crate) const DEPTH_FORMAT: TextureFormat = TextureFormat::Depth32Float;
pub(crate) const PICK_FORMAT: TextureFormat = TextureFormat::Rgba32Uint;
pub(crate) const SAMPLES: u32 = 4;

/// How a pipeline of the multisampled pass meets what is already there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Layer {
    /// Hides what is behind it.
    Solid,
    /// Is hidden by what is solid, and blends over the rest.
    Blended,
    /// Blends over everything.
    OnTop,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Recipe {
    pub(crate) pass: Pass,
    pub(crate) layer: Layer,
    pub(crate) cull: Option<wgpu::Face>,
    pub(crate) draws_edges: bool,
    pub(crate) is_textured: bool,
    pub(crate) may_discard: bool,
    pub(crate) lighting: Lighting,
}

/// What lit pipelines are compiled for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Lighting {
    pub(crate) shadow_taps: u32,
    pub(crate) has_further_lights: bool,
    pub(crate) is_outdoors: bool,
}

impl Recipe {
    pub(crate) fn new(pass: Pass, layer: Layer) -> Self {
        let lighting = Lighting::default();
        Self { pass, layer, lighting, cull: None, draws_edges: false, is_textured: false, may_discard: false }
    }

    fn is_multisampled(self) -> bool {
        matches!(
            self.pass,
            Pass::Surface(_) | Pass::Unlit(_) | Pass::Outline | Pass::OverlayLine | Pass::OverlayTriangle
        )
    }

    /// Those that differ from the shader's default of zero, since not every shader has each.
    fn constants(self) -> Vec<(&'static str, f64)> {
        let all = [
            ("IS_TEXTURED", self.is_textured.into()),
            ("MAY_DISCARD", self.may_discard.into()),
            ("SHADOW_TAPS", self.lighting.shadow_taps.into()),
            ("HAS_FURTHER_LIGHTS", self.lighting.has_further_lights.into()),
            ("IS_OUTDOORS", self.lighting.is_outdoors.into()),
        ];
        all.into_iter().filter(|&(_, value)| value != 0.0).collect()
    }

    fn buffers(self) -> &'static [Option<wgpu::VertexBufferLayout<'static>>] {
        match (self.pass, self.pass.shape()) {
            (_, Some(Shape::Skinned)) => &[VERTICES, INSTANCES, INFLUENCES],
            (_, Some(_)) => &[VERTICES, INSTANCES],
            (Pass::OverlayLine, _) => &[CAPSULES],
            (Pass::OverlayTriangle, _) => &[CORNERS],
            _ => &[],
        }
    }

    fn topology(self) -> PrimitiveTopology {
        match self.pass {
            _ if self.draws_edges => PrimitiveTopology::LineList,
            Pass::OverlayLine | Pass::Ground => PrimitiveTopology::TriangleStrip,
            _ => PrimitiveTopology::TriangleList,
        }
    }

    fn depth(self) -> Option<wgpu::DepthStencilState> {
        let is_shadow = matches!(self.pass, Pass::Shadow(_));
        (self.is_multisampled() || is_shadow || matches!(self.pass, Pass::Pick(_))).then(|| wgpu::DepthStencilState {
            format: DEPTH_FORMAT,
            depth_write_enabled: Some(self.layer == Layer::Solid),
            depth_compare: Some(match self.layer {
                Layer::OnTop => CompareFunction::Always,
                _ => CompareFunction::GreaterEqual,
            }),
            stencil: Default::default(),
            bias: wgpu::DepthBiasState { slope_scale: if is_shadow { -1.0 } else { 0.0 }, ..Default::default() },
        })
    }

    fn target(self) -> Option<wgpu::ColorTargetState> {
        let blend = (self.layer != Layer::Solid).then_some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING);
        match self.pass {
            Pass::Shadow(_) => None,
            Pass::Pick(_) => Some(PICK_FORMAT.into()),
            _ => Some(wgpu::ColorTargetState { blend, ..COLOR_FORMAT.into() }),
        }
    }
}

pub(crate) struct Layouts {
    pub(crate) frame: wgpu::BindGroupLayout,
    pub(crate) shadow: wgpu::BindGroupLayout,
    pub(crate) picture: wgpu::BindGroupLayout,
    pub(crate) samples: wgpu::BindGroupLayout,
}

impl Layouts {
    fn new(gpu: &Gpu) -> Self {
        let layout = |label, types: &[BindingType]| {
            let visibility = ShaderStages::VERTEX_FRAGMENT;
            let entry = |(binding, &ty)| wgpu::BindGroupLayoutEntry { binding, visibility, ty, count: None };
            let entries: Vec<_> = (0..).zip(types).map(entry).collect();
            gpu.device
                .create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor { label: Some(label), entries: &entries })
        };
        let texture = |sample_type, multisampled| BindingType::Texture {
            sample_type,
            view_dimension: wgpu::TextureViewDimension::D2,
            multisampled,
        };
        let frame = BindingType::Buffer {
            ty: wgpu::BufferBindingType::Uniform,
            has_dynamic_offset: true,
            min_binding_size: wgpu::BufferSize::new(size_of::<Frame>() as u64),
        };
        let bones = BindingType::Buffer {
            ty: wgpu::BufferBindingType::Storage { read_only: true },
            has_dynamic_offset: false,
            min_binding_size: None,
        };
        let [comparing, filtering] =
            [wgpu::SamplerBindingType::Comparison, wgpu::SamplerBindingType::Filtering].map(BindingType::Sampler);
        Self {
            frame: layout("frame", &[frame, bones]),
            shadow: layout("shadow", &[texture(TextureSampleType::Depth, false), comparing]),
            picture: layout("picture", &[texture(TextureSampleType::Float { filterable: true }, false), filtering]),
            samples: layout("samples", &[texture(TextureSampleType::Float { filterable: false }, true)]),
        }
    }

    fn of(&self, pass: Pass) -> Vec<Option<&wgpu::BindGroupLayout>> {
        let further = match pass {
            Pass::Surface(_) => vec![&self.shadow, &self.picture],
            Pass::GroundMask => vec![&self.shadow],
            Pass::GroundBlur | Pass::Ground | Pass::Outline => vec![&self.picture],
            Pass::Composite => vec![&self.samples],
            _ => vec![],
        };
        [&self.frame].into_iter().chain(further).map(Some).collect()
    }
}

pub(crate) struct Pipelines {
    gpu: Gpu,
    pub(crate) layouts: Layouts,
    /// Filters, and does not repeat.
    smoothly: wgpu::Sampler,
    compiled: HashMap<Recipe, wgpu::RenderPipeline>,
}

impl Pipelines {
    pub(crate) fn new(gpu: &Gpu) -> Self {
        let smoothly = gpu.device.create_sampler(&filtering_sampler());
        Self { gpu: gpu.clone(), layouts: Layouts::new(gpu), smoothly, compiled: HashMap::new() }
    }

    pub(crate) fn get(&mut self, recipe: Recipe) -> &wgpu::RenderPipeline {
        self.compiled.entry(recipe).or_insert_with(|| compile(&self.gpu.device, &self.layouts, recipe))
    }

    /// Binds what one pass drew for another to read.
    pub(crate) fn bind_drawn(&self, view: &wgpu::TextureView) -> wgpu::BindGroup {
        bind_texture(&self.gpu, &self.layouts.picture, view, Some(&self.smoothly))
    }
}

fn compile(device: &wgpu::Device, layouts: &Layouts, recipe: Recipe) -> wgpu::RenderPipeline {
    let name = format!("{:?}", recipe.pass);
    let label = Some(name.as_str());
    let source = wgpu::ShaderSource::Wgsl(recipe.pass.source().into());
    let module = &device.create_shader_module(wgpu::ShaderModuleDescriptor { label, source });
    let bind_group_layouts = &layouts.of(recipe.pass);
    let layout =
        device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor { label, bind_group_layouts, immediate_size: 0 });
    let constants = recipe.constants();
    let options = wgpu::PipelineCompilationOptions { constants: &constants, ..Default::default() };
    let target = [recipe.target()];
    let targets = if target[0].is_some() { &target[..] } else { &[] };
    let fragment = wgpu::FragmentState { module, entry_point: None, compilation_options: options.clone(), targets };
    device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
        label,
        layout: Some(&layout),
        vertex: wgpu::VertexState {
            module,
            entry_point: None,
            compilation_options: options,
            buffers: recipe.buffers(),
        },
        fragment: (!targets.is_empty() || recipe.may_discard).then_some(fragment),
        primitive: wgpu::PrimitiveState { topology: recipe.topology(), cull_mode: recipe.cull, ..Default::default() },
        depth_stencil: recipe.depth(),
        multisample: wgpu::MultisampleState {
            count: if recipe.is_multisampled() { SAMPLES } else { 1 },
            ..Default::default()
        },
        multiview_mask: None,
        cache: None,
    })
}

pub(crate) fn filtering_sampler() -> wgpu::SamplerDescriptor<'static> {
    let filter = wgpu::FilterMode::Linear;
    wgpu::SamplerDescriptor { mag_filter: filter, min_filter: filter, ..Default::default() }
}

pub(crate) fn bind_texture(
    gpu: &Gpu,
    layout: &wgpu::BindGroupLayout,
    view: &wgpu::TextureView,
    sampler: Option<&wgpu::Sampler>,
) -> wgpu::BindGroup {
    bind(
        gpu,
        layout,
        [wgpu::BindingResource::TextureView(view)].into_iter().chain(sampler.map(wgpu::BindingResource::Sampler)),
    )
}

pub(crate) fn bind<'a>(
    gpu: &Gpu,
    layout: &wgpu::BindGroupLayout,
    resources: impl IntoIterator<Item = wgpu::BindingResource<'a>>,
) -> wgpu::BindGroup {
    let entries: Vec<_> =
        (0..).zip(resources).map(|(binding, resource)| wgpu::BindGroupEntry { binding, resource }).collect();
    gpu.device.create_bind_group(&wgpu::BindGroupDescriptor { label: None, layout, entries: &entries })
}
