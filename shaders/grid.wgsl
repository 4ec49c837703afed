// The endless grid. Lines are measured in pixels, and fade before they crowd.

fn line_coverage(distance_px: vec2f, width_px: f32) -> vec2f {
    return saturate(width_px * frame.pixels_per_point * 0.5 + 0.6 - distance_px);
}

fn squares(at: vec2f, pixels_per_cm: vec2f, spacing: f32, strength: f32) -> f32 {
    let spacing_px = spacing * pixels_per_cm;
    let distance_px = abs(fract(at * (1.0 / spacing) + 0.5) - 0.5) * spacing_px;
    let room = saturate((min(spacing_px.x, spacing_px.y) - 2.0) * 0.09);
    let lines = line_coverage(distance_px, 1.0);
    return max(lines.x, lines.y) * room * strength;
}

// The grid's premultiplied colour at a point of its plane, seen along a unit direction.
fn grid_color(point: vec3f, direction: vec3f) -> vec4f {
    let grid = frame.grid;
    let at = vec2f(dot(grid.across, vec4f(point, 1.0)), dot(grid.along, vec4f(point, 1.0)));
    let step_x = dpdx(at);
    let step_y = dpdy(at);
    let pixels_per_cm = inverseSqrt(step_x * step_x + step_y * step_y + 1e-20);
    let fine = squares(at, pixels_per_cm, grid.spacings.x, grid.strengths.x);
    let middle = squares(at, pixels_per_cm, grid.spacings.y, grid.strengths.y);
    let coarse = squares(at, pixels_per_cm, grid.spacings.z, grid.strengths.z);
    let axes = line_coverage(abs(at - grid.origin.xy) * pixels_per_cm, 1.3);

    var color = grid.line_color * max(fine, max(middle, coarse));
    color = mix(color, grid.along_color, axes.x);
    color = mix(color, grid.across_color, axes.y);
    let steepness = abs(dot(direction, grid.height.xyz));
    return color * mix(1.0, smoothstep(0.02, 0.36, steepness), frame.forward.w);
}

// How far along a ray the grid's plane is.
fn distance_to_grid(origin: vec3f, direction: vec3f) -> f32 {
    let slope = dot(frame.grid.height.xyz, direction);
    return -dot(frame.grid.height, vec4f(origin, 1.0)) / select(slope, 1e-6, abs(slope) < 1e-6);
}
