// A psurf's lines and points, as quads that face the eye.

struct Vertex {
    @location(0) position: vec3f,
    @location(1) other_end: vec3f,
    // From the end to this corner, in points: towards the other end, and to the left of that.
    @location(2) uv: vec2f,
    @location(3) face: u32,
}

fn place(vertex: Vertex, instance: Instance) -> Placed {
    let position = world_point(instance, vertex.position);
    let end = clip_lifted(position);
    let other = clip_lifted(world_point(instance, vertex.other_end));
    let here = trimmed(end, other);
    let run = to_pixels(trimmed(other, end)) - to_pixels(here);
    let ahead = select(vec2f(1.0, 0.0), normalize(run), dot(run, run) > 1e-8);
    let offset = ahead * vertex.uv.x + vec2f(-ahead.y, ahead.x) * vertex.uv.y;
    let clip = moved_by_pixels(here, offset * frame.pixels_per_point);
    return Placed(clip, position, vec3f(0.0, 1.0, 0.0), instance.tint, instance.outline, instance.ids.x, 1.0);
}
