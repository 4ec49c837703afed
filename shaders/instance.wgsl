// What the passes that draw figures share. A shape file (rigid, skinned or stroke) supplies `Vertex` and `place`.

// Off unless something is cut away, because a shader that may discard loses early depth tests.
override MAY_DISCARD: bool = false;

struct Instance {
    @location(4) row_x: vec4f,
    @location(5) row_y: vec4f,
    @location(6) row_z: vec4f,
    // In sRGB. The alphas are opacity, what the picture's alpha does, and glossiness over 255.
    @location(7) diffuse: vec4f,
    @location(8) ambient: vec4f,
    @location(9) specular: vec4f,
    @location(10) tint: vec4f,
    @location(11) outline: vec4f,
    // Its number in the pick buffer; or, for a skin, its first bone and the style being drawn.
    @location(12) ids: vec2u,
}

struct Placed {
    clip: vec4f,
    position: vec3f,
    normal: vec3f,
    tint: vec4f,
    outline: vec4f,
    id: u32,
    // The surface is left out where this is below a half.
    shown: f32,
}

fn world_point(instance: Instance, local: vec3f) -> vec3f {
    return vec4f(local, 1.0) * mat3x4f(instance.row_x, instance.row_y, instance.row_z);
}

// Bones and skins are stretched along their axes, and normals stretch the opposite way.
fn world_normal(instance: Instance, local: vec3f) -> vec3f {
    let rows = mat3x3f(instance.row_x.xyz, instance.row_y.xyz, instance.row_z.xyz);
    let squared_scale = rows[0] * rows[0] + rows[1] * rows[1] + rows[2] * rows[2];
    return normalize((local / squared_scale) * rows);
}

fn is_cut_away(position: vec3f, shown: f32) -> bool {
    var is_cut = shown < 0.5;
    for (var index = 0u; index < frame.clip_plane_count; index++) {
        is_cut = is_cut || dot(frame.clip_planes[index], vec4f(position, 1.0)) > 0.0;
    }
    return is_cut;
}
