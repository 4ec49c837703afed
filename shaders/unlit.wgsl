// Wireframes, projections, and the lines and points of psurfs.

struct Varyings {
    @builtin(position) clip: vec4f,
    @location(0) position_and_shown: vec4f,
    @location(1) @interpolate(flat) color: vec4f,
}

@vertex
fn vertex(vertex: Vertex, instance: Instance) -> Varyings {
    let placed = place(vertex, instance);
    let color = vec4f(mix(instance.diffuse.rgb, placed.tint.rgb, placed.tint.a), 1.0) * frame.dimming;
    return Varyings(placed.clip, vec4f(placed.position, placed.shown), premultiplied(color));
}

@fragment
fn fragment(in: Varyings) -> @location(0) vec4f {
    if MAY_DISCARD && is_cut_away(in.position_and_shown.xyz, in.position_and_shown.w) {
        discard;
    }
    return in.color;
}
