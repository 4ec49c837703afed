// Marks the floor that the first light does not reach: red where the obstacle is low, green where it is high.

@group(1) @binding(0) var shadow_map: texture_depth_2d;

// The height at which a shadow has become wholly soft.
const SOFT_HEIGHT = 70.0;

struct Varyings {
    @builtin(position) clip: vec4f,
    @location(0) in_shadow_map: vec4f,
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Varyings {
    let corner = screen_corner(index);
    let at = frame.ground.xy + frame.ground.zw * (corner * vec2f(0.5, -0.5) + 0.5);
    return Varyings(vec4f(corner, 0.0, 1.0), frame.shadow_from_world * vec4f(at.x, frame.floor_level, at.y, 1.0));
}

@fragment
fn fragment(in: Varyings) -> @location(0) vec4f {
    let at = in.in_shadow_map.xy / in.in_shadow_map.w;
    let texel = (saturate(at * vec2f(0.5, -0.5) + 0.5)) * (vec2f(textureDimensions(shadow_map)) - 0.01);
    let depth = textureLoad(shadow_map, vec2u(texel), 0);
    let obstacle = frame.world_from_shadow * vec4f(at, depth, 1.0);
    let height = obstacle.y / obstacle.w - frame.floor_level;
    let is_shaded = depth > 0.0 && height > 0.0 && in.in_shadow_map.w > 0.0 && all(abs(at) < vec2f(1.0));
    let softness = saturate(height / SOFT_HEIGHT);
    return select(vec4f(0.0), vec4f(1.0 - softness, softness, 0.0, 0.0), is_shaded);
}
