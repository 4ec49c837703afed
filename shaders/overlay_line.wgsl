// Lines and markers of the overlay. Each is a quad round a capsule; a marker is a capsule of no length.

struct Capsule {
    @location(0) start: vec3f,
    @location(1) end: vec3f,
    // Its width, and the length of a dash with its gap or 0, in points.
    @location(2) sizes: vec2f,
    @location(3) fill: vec4f,
    @location(4) rim: vec4f,
}

struct Varyings {
    @builtin(position) clip: vec4f,
    // Pixels along and across it, from its start. Multiplying by w, in z, undoes the perspective of interpolation.
    @location(0) at: vec3f,
    // Length, radius and dash period, in pixels.
    @location(1) @interpolate(flat) sizes: vec3f,
    @location(2) @interpolate(flat) fill: vec4f,
    @location(3) @interpolate(flat) rim: vec4f,
}

const RIM_WIDTH = 1.6;

@vertex
fn vertex(@builtin(vertex_index) index: u32, capsule: Capsule) -> Varyings {
    let corner = quad_corner(index);
    let ends = array(clip_lifted(capsule.start), clip_lifted(capsule.end));
    let start = trimmed(ends[0], ends[1]);
    let end = trimmed(ends[1], ends[0]);
    let run = to_pixels(end) - to_pixels(start);
    let length_px = length(run);
    let ahead = select(vec2f(1.0, 0.0), run / length_px, length_px > 1e-4);
    let sizes = vec3f(length_px, capsule.sizes * vec2f(0.5, 1.0) * frame.pixels_per_point);
    let reach = (corner * 2.0 - 1.0) * (sizes.y + 1.0);
    let offset = ahead * reach.x + vec2f(-ahead.y, ahead.x) * reach.y;
    let clip = moved_by_pixels(select(start, end, corner.x > 0.5), offset);
    let at = vec3f(reach + vec2f(length_px * corner.x, 0.0), 1.0) * clip.w;
    return Varyings(clip, at, sizes, premultiplied(capsule.fill), premultiplied(capsule.rim));
}

@fragment
fn fragment(in: Varyings) -> @location(0) vec4f {
    let at = in.at.xy / in.at.z;
    let inset = in.sizes.y - length(vec2f(at.x - clamp(at.x, 0.0, in.sizes.x), at.y));
    let period = max(in.sizes.z, 1e-3);
    let in_dash = (0.3 - abs(fract(at.x / period + 0.2) - 0.5)) * period;
    let dash = select(1.0, saturate(in_dash + 0.5), in.sizes.z > 0.0);
    let color = mix(in.rim, in.fill, saturate(inset - RIM_WIDTH * frame.pixels_per_point + 0.5));
    return color * saturate(inset + 0.5) * dash;
}
