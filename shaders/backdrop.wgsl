// The gradient or the sky, and the grid. They are smooth by arithmetic, so they are drawn with one sample a pixel.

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

fn smooth_noise(at: vec2f) -> f32 {
    let corner = bitcast<vec2u>(vec2i(floor(at)));
    var bits = ((corner.x + vec4u(0u, 1u, 0u, 1u)) * 0x9e3779b1u) ^ ((corner.y + vec4u(0u, 0u, 1u, 1u)) * 0x85ebca77u);
    bits = (bits ^ (bits >> vec4u(15u))) * 0x2c1b3c6du;
    let values = vec4f(bits >> vec4u(8u)) / 8388608.0 - 1.0;
    let ease = smoothstep(vec2f(0.0), vec2f(1.0), fract(at));
    let along = mix(values.xz, values.yw, ease.x);
    return mix(along.x, along.y, ease.y);
}

// Clouds lie in one level sheet, and are greyer where they are thick.
fn open_sky(direction: vec3f) -> vec3f {
    var at = direction.xz / (max(direction.y, 0.0) + 0.14);
    var density = 1.3 * frame.air.z - 0.65;
    // The count comes from the frame, so that indoors a software adapter skips the loop.
    for (var octave = 0.0; octave < 6.0 * frame.air.w; octave += 1.0) {
        at = mat2x2f(1.6, 1.3, -1.3, 1.6) * at + 17.3;
        density += 0.6 * exp2(-0.86 * octave) * smooth_noise(at);
    }
    let sun = frame.lights[0];
    let cloud = sqrt(saturate(sun.color.rgb * (0.75 - 0.4 * smoothstep(0.3, 0.9, density)) + frame.sky[0].rgb * 0.28));
    let cover = smoothstep(0.0, 0.5, density) * smoothstep(0.0, 0.12, direction.y) * saturate(frame.air.z * 20.0);
    let sunward = saturate(dot(direction, sun.place.xyz));
    let glow = 0.2 * pow(sunward, 24.0) + 0.4 * pow(sunward, 900.0) + smoothstep(0.9999, 0.99995, sunward);
    return mix(sky_color(direction) + sun.color.rgb * glow, cloud, 0.92 * cover);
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
    var sky = mix(frame.bottom_color.rgb, frame.top_color.rgb, in.height);
    if frame.air.w > 0.0 {
        sky = open_sky(direction);
    }
    return vec4f((sky + dither) * (1.0 - grid.a) + grid.rgb, 1.0);
}
