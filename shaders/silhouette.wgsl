// Fills what is to be outlined with the outline's colour.

struct Varyings {
    @builtin(position) clip: vec4f,
    @location(0) position_and_shown: vec4f,
    @location(1) outline: vec4f,
}

@vertex
fn vertex(vertex: Vertex, instance: Instance) -> Varyings {
    let placed = place(vertex, instance);
    return Varyings(placed.clip, vec4f(placed.position, placed.shown), premultiplied(placed.outline));
}

@fragment
fn fragment(in: Varyings) -> @location(0) vec4f {
    if is_cut_away(in.position_and_shown.xyz, min(in.position_and_shown.w, in.outline.a)) {
        discard;
    }
    return vec4f(in.outline.rgb / in.outline.a, 1.0);
}
