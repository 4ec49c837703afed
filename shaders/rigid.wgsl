// A mesh that moves as one piece.

struct Vertex {
    @location(0) position: vec3f,
    @location(1) normal: vec3f,
    @location(2) uv: vec2f,
    @location(3) face: u32,
}

fn place(vertex: Vertex, instance: Instance) -> Placed {
    let position = world_point(instance, vertex.position);
    let normal = world_normal(instance, vertex.normal);
    let clip = frame.clip_from_world * vec4f(position, 1.0);
    return Placed(clip, position, normal, instance.tint, instance.outline, instance.ids.x, 1.0);
}
