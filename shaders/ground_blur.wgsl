// Blurs the floor's shadow along one axis: a little where the obstacle is low, and much where it is high.

@group(1) @binding(0) var mask: texture_2d<f32>;
@group(1) @binding(1) var smoothly: sampler;

struct Varyings {
    @builtin(position) clip: vec4f,
    @location(0) @interpolate(linear) uv: vec2f,
    @location(1) @interpolate(flat) texel: vec2f,
}

// Instance 0 blurs across, and instance 1 down.
@vertex
fn vertex(@builtin(vertex_index) index: u32, @builtin(instance_index) axis: u32) -> Varyings {
    let corner = screen_corner(index);
    let texel = vec2f(f32(1u - axis), f32(axis)) / vec2f(textureDimensions(mask));
    return Varyings(vec4f(corner, 0.0, 1.0), corner * vec2f(0.5, -0.5) + 0.5, texel);
}

fn both_sides(in: Varyings, texels: f32) -> vec2f {
    let one = textureSampleLevel(mask, smoothly, in.uv + in.texel * texels, 0.0);
    return one.rg + textureSampleLevel(mask, smoothly, in.uv - in.texel * texels, 0.0).rg;
}

@fragment
fn fragment(in: Varyings) -> @location(0) vec4f {
    let inner = both_sides(in, 0.65) * vec2f(0.5, 0.29);
    let outer = both_sides(in, 2.45).g * 0.21;
    return vec4f(inner.r, inner.g + outer, 0.0, 0.0);
}
