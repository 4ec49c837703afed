// A mesh that moves as one piece.

struct Vertex {
    @location(0) position: vec3f,
    @location(1) normal: vec3f,
    @location(2) uv: vec2f,
    @location(3) face: u32,
}

fn place(vertex: Vertex, instance: Instance) -> Placed {
    let position = world_point(instance, vertex.position);
    // Bones are stretched along their axes, and normals stretch the opposite way.
    let rows = mat3x3f(instance.row_x.xyz, instance.row_y.xyz, instance.row_z.xyz);
    let squared_scale = rows[0] * rows[0] + rows[1] * rows[1] + rows[2] * rows[2];
    let normal = normalize((vertex.normal / squared_scale) * rows);
    let clip = frame.clip_from_world * vec4f(position, 1.0);
    return Placed(clip, position, normal, instance.tint, instance.outline, instance.ids.x, 1.0);
}
