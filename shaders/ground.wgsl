// Darkens the backdrop where shadows fall on the floor.

@group(1) @binding(0) var mask: texture_2d<f32>;
@group(1) @binding(1) var smoothly: sampler;

struct Varyings {
    @builtin(position) clip: vec4f,
    @location(0) uv: vec2f,
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Varyings {
    let corner = quad_corner(index);
    let at = frame.ground.xy + frame.ground.zw * corner;
    let clip = frame.clip_from_world * vec4f(at.x, frame.floor_level, at.y, 1.0);
    // The floor has no depth, and is clipped only just before the eye.
    return Varyings(vec4f(clip.xy, 0.5, clip.w), corner);
}

@fragment
fn fragment(in: Varyings) -> @location(0) vec4f {
    let shade = textureSampleLevel(mask, smoothly, in.uv, 0.0).rg;
    let to_edge = min(in.uv, 1.0 - in.uv);
    // Low obstacles count for more than their share, so that a thin leg still stands on its shadow.
    let darkness = min(dot(shade, vec2f(0.7, 0.3)), 0.3 + 0.16 * shade.r) * saturate(min(to_edge.x, to_edge.y) * 50.0);
    return vec4f(0.02, 0.03, 0.06, 1.0) * darkness;
}
