// Draws a band round the silhouettes, and between those of different colours.

@group(1) @binding(0) var silhouettes: texture_2d<f32>;
@group(1) @binding(1) var smoothly: sampler;

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
    return vec4f(screen_corner(index), 0.0, 1.0);
}

fn near(pixel: vec2f, offset: vec2f) -> vec4f {
    let at = clamp(pixel + offset * frame.pixels_per_point, vec2f(0.5), frame.size_px - 0.5);
    return textureSampleLevel(silhouettes, smoothly, at / frame.size_px, 0.0);
}

@fragment
fn fragment(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
    // Each filtered tap is the mean of four pixels, which smooths the band.
    let a = near(pixel.xy, vec2f(1.5, 0.5));
    let b = near(pixel.xy, vec2f(-0.5, 1.5));
    let c = near(pixel.xy, vec2f(-1.5, -0.5));
    let d = near(pixel.xy, vec2f(0.5, -1.5));
    let sum = a + b + c + d;
    let color = sum.rgb / max(sum.a, 1e-4);
    let rim = saturate(min(sum.a, 4.0 - sum.a) * 1.1 - 0.2);
    let seam = saturate(length(max(abs(a.rgb - c.rgb), abs(b.rgb - d.rgb))) * 1.5) * step(3.99, sum.a);
    return vec4f(color, 1.0) * max(rim, seam);
}
