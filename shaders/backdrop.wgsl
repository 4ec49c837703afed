// The gradient and the grid. They are smooth by arithmetic, so they are drawn with one sample a pixel.

struct Varyings {
    @builtin(position) clip: vec4f,
    @location(0) @interpolate(linear) at_unit_depth: vec3f,
    @location(1) @interpolate(linear) height: f32,
}

@vertex
fn vertex(@builtin(vertex_index) index: u32) -> Varyings {
    let corner = screen_corner(index);
    let point = frame.to_middle.xyz + frame.to_right.xyz * corner.x + frame.to_top.xyz * corner.y;
    return Varyings(vec4f(corner, 0.0, 1.0), point, corner.y * 0.5 + 0.5);
}

@fragment
fn fragment(in: Varyings) -> @location(0) vec4f {
    let origin = in.at_unit_depth * (1.0 - frame.forward.w);
    let direction = -toward_eye(in.at_unit_depth);
    let distance = distance_to_grid(origin, direction);
    let lines = grid_color(origin + direction * distance, direction);
    let grid = select(vec4f(0.0), lines, distance > 0.0 || frame.forward.w == 0.0);

    // Less than one level of noise hides the steps of the gradient.
    let dither = (fract(dot(in.clip.xy, vec2f(0.7548777, 0.5698403))) - 0.5) * (0.9 / 255.0);
    let sky = mix(frame.bottom_color.rgb, frame.top_color.rgb, in.height) + dither;
    return vec4f(sky * (1.0 - grid.a) + grid.rgb, 1.0);
}
