// Depth as the first light sees it.

struct Varyings {
    @builtin(position) clip: vec4f,
    @location(0) position_and_shown: vec4f,
}

@vertex
fn vertex(vertex: Vertex, instance: Instance) -> Varyings {
    let placed = place(vertex, instance);
    return Varyings(frame.shadow_from_world * vec4f(placed.position, 1.0), vec4f(placed.position, placed.shown));
}

@fragment
fn fragment(in: Varyings) {
    if MAY_DISCARD && is_cut_away(in.position_and_shown.xyz, in.position_and_shown.w) {
        discard;
    }
}
