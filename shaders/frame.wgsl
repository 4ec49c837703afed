// What every pass knows. Positions are relative to the eye, along the world's axes, so that f32 is enough anywhere.

struct Light {
    // Where it is, with w = 1; or the way to it, with w = 0.
    place: vec4f,
    color: vec4f,
}

struct Grid {
    // Each gives a distance as a plane does: two along the grid, from a nearby crossing, and one from it.
    across: vec4f,
    along: vec4f,
    height: vec4f,
    // Of the three sizes of square, finest first.
    spacings: vec4f,
    strengths: vec4f,
    // xy: where the axes cross. z: how far from the grid a surface must lie to be seen through it.
    origin: vec4f,
    line_color: vec4f,
    across_color: vec4f,
    along_color: vec4f,
}

struct Frame {
    clip_from_world: mat4x4f,
    shadow_from_world: mat4x4f,
    world_from_shadow: mat4x4f,
    // Steps to the right and top edges of the target, and to its middle, at a depth of one.
    to_right: vec4f,
    to_top: vec4f,
    to_middle: vec4f,
    // w is 1 in perspective.
    forward: vec4f,
    fill_direction: vec4f,
    // The background at the target's top and bottom edges.
    top_color: vec4f,
    bottom_color: vec4f,
    // The corner and size, in x and z, of the floor that shadows fall on.
    ground: vec4f,
    size_px: vec2f,
    pixels_per_point: f32,
    floor_level: f32,
    light_count: u32,
    clip_plane_count: u32,
    shadow_texel_uv: f32,
    // The width of a shadow texel, at a depth of one if the light is a point.
    shadow_texel: f32,
    // Multiplies unlit colours.
    dimming: vec4f,
    // From the horizon up.
    sky: array<vec4f, 5>,
    fog_color: vec4f,
    // x: the distance at which fog starts. y: its density. z: the cloud cover. w is 1 out of doors.
    air: vec4f,
    grid: Grid,
    lights: array<Light, 8>,
    clip_planes: array<vec4f, 6>,
}

@group(0) @binding(0) var<uniform> frame: Frame;

fn toward_eye(position: vec3f) -> vec3f {
    return normalize(mix(-frame.forward.xyz, -position, frame.forward.w));
}

// Slides a point towards the eye, so that a line wins against the face that it lies on.
fn clip_lifted(position: vec3f) -> vec4f {
    let lifted = position * (1.0 - 0.002 * frame.forward.w)
        - frame.forward.xyz * (1.0 - frame.forward.w) * length(frame.to_top.xyz) * 4.0 / frame.size_px.y;
    return frame.clip_from_world * vec4f(lifted, 1.0);
}

// Moves an end that is behind the near plane along its line, to where it can be projected.
fn trimmed(end: vec4f, other: vec4f) -> vec4f {
    // The plane is taken no nearer than a thousandth of the other end's depth, or rounding would bend the line.
    let least = other.w * 1e-3 * frame.forward.w;
    let inside = vec2f(end.w, other.w) - least;
    return select(end, mix(end, other, inside.x / (inside.x - inside.y)), inside.x < 0.0 && inside.y > 0.0);
}

fn to_pixels(clip: vec4f) -> vec2f {
    return clip.xy / clip.w * frame.size_px * 0.5;
}

fn moved_by_pixels(clip: vec4f, pixels: vec2f) -> vec4f {
    return vec4f(clip.xy + pixels * 2.0 / frame.size_px * clip.w, clip.zw);
}

// A triangle that covers the whole target.
fn screen_corner(index: u32) -> vec2f {
    return vec2f(f32(index & 1u), f32(index >> 1u)) * 4.0 - 1.0;
}

// The corners of a strip of two triangles, from (0, 0) to (1, 1).
fn quad_corner(index: u32) -> vec2f {
    return vec2f(f32(index & 1u), f32(index >> 1u));
}

fn premultiplied(color: vec4f) -> vec4f {
    return vec4f(color.rgb * color.a, color.a);
}

// In sRGB. Under the horizon there is only fog.
fn sky_color(direction: vec3f) -> vec3f {
    let steps = saturate(vec4f(direction.y * 9.5) - vec4f(0.0, 1.0, 2.0, 3.0));
    var color = mix(frame.sky[0].rgb, frame.sky[1].rgb, steps.x);
    color = mix(mix(mix(color, frame.sky[2].rgb, steps.y), frame.sky[3].rgb, steps.z), frame.sky[4].rgb, steps.w);
    return mix(frame.fog_color.rgb, color, smoothstep(-0.04, 0.05, direction.y));
}
