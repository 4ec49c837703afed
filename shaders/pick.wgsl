// Writes what is at each pixel: its segment's number, its face, and its depth.

struct Varyings {
    @builtin(position) clip: vec4f,
    @location(0) position: vec3f,
    // A flat value comes from a triangle's first vertex, which the mesh keeps for that triangle's face.
    @location(1) @interpolate(flat) id_and_face: vec2u,
}

@vertex
fn vertex(vertex: Vertex, instance: Instance) -> Varyings {
    let placed = place(vertex, instance);
    return Varyings(placed.clip, placed.position, vec2u(placed.id, vertex.face));
}

@fragment
fn fragment(in: Varyings) -> @location(0) vec4u {
    if is_cut_away(in.position, f32(in.id_and_face.x)) {
        discard;
    }
    return vec4u(in.id_and_face, bitcast<u32>(dot(in.position, frame.forward.xyz)), 0u);
}
