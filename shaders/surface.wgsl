// Lit faces. Light is summed in linear space, and stored in sRGB.

// Constants of the pipeline, since a software adapter pays dearly for a loop that it cannot unroll.
override IS_TEXTURED: bool = false;
override HAS_FURTHER_LIGHTS: bool = false;
override IS_OUTDOORS: bool = false;
// Along each side of the shadow filter; 0 with no shadows.
override SHADOW_TAPS: u32 = 0u;

@group(1) @binding(0) var shadow_map: texture_depth_2d;
@group(1) @binding(1) var shadow_sampler: sampler_comparison;
@group(2) @binding(0) var picture: texture_2d<f32>;
@group(2) @binding(1) var picture_sampler: sampler;

// As in `cut.rs`: these parts of a fading picture have been drawn already.
const NEARLY_SOLID = 250.0 / 255.0;
const SKY = vec3f(0.30, 0.32, 0.36);
const GROUND = vec3f(0.13, 0.12, 0.11);
const FILL = vec3f(0.27, 0.28, 0.30);

struct Varyings {
    @builtin(position) clip: vec4f,
    @location(0) position: vec3f,
    // Sampled inside the triangle, or thin ones would sparkle.
    @location(1) @interpolate(perspective, centroid) normal: vec3f,
    @location(2) uv_and_shown: vec3f,
    @location(3) @interpolate(perspective, centroid) diffuse: vec4f,
    // The picture cuts the face away where its alpha is below w. If w is 1, it fades the face instead.
    @location(4) @interpolate(flat) ambient: vec4f,
    @location(5) @interpolate(flat) specular: vec4f,
}

// A cubic within 0.002 of the sRGB curve.
fn to_linear(srgb: vec3f) -> vec3f {
    return srgb * (srgb * (srgb * 0.3053 + 0.6822) + 0.0125);
}

fn to_srgb(light: vec3f) -> vec3f {
    return select(1.055 * pow(light, vec3f(1.0 / 2.4)) - 0.055, light * 12.92, light <= vec3f(0.0031308));
}

@vertex
fn vertex(vertex: Vertex, instance: Instance) -> Varyings {
    let placed = place(vertex, instance);
    let diffuse = to_linear(mix(instance.diffuse.rgb, placed.tint.rgb, placed.tint.a));
    return Varyings(
        placed.clip,
        placed.position,
        placed.normal,
        vec3f(vertex.uv.x, 1.0 - vertex.uv.y, placed.shown),
        vec4f(diffuse, instance.diffuse.a),
        vec4f(to_linear(instance.ambient.rgb), instance.ambient.a),
        vec4f(instance.specular.rgb, max(instance.specular.a * 255.0, 1.0)),
    );
}

// The share of the first light that reaches a point, from a square of filtered comparisons.
fn unshadowed(position: vec3f, normal: vec3f) -> f32 {
    let taps = SHADOW_TAPS;
    let texel_cm = frame.shadow_texel * (frame.shadow_from_world * vec4f(position, 1.0)).w;
    let clip = frame.shadow_from_world * vec4f(position + normal * texel_cm * (0.6 + 0.7 * f32(taps)), 1.0);
    let at = clip.xyz / clip.w;
    let texel = frame.shadow_texel_uv;
    let first = at.xy * vec2f(0.5, -0.5) + 0.5 - texel * (f32(taps) - 1.0) * 0.5;
    var sum = 0.0;
    for (var row = 0u; row < taps; row++) {
        for (var column = 0u; column < taps; column++) {
            let uv = first + vec2f(vec2u(column, row)) * texel;
            sum += textureSampleCompareLevel(shadow_map, shadow_sampler, uv, max(at.z, 0.0));
        }
    }
    let is_mapped = taps > 0u && clip.w > 0.0 && all(abs(at.xy) < vec2f(1.0));
    return select(1.0, sum / f32(max(taps * taps, 1u)), is_mapped);
}

struct Point {
    position: vec3f,
    normal: vec3f,
    to_eye: vec3f,
    diffuse: vec3f,
    // With the glossiness in w.
    specular: vec4f,
}

// Blinn's highlight, with Schlick's stand-in for the power, and brighter where it is tighter.
fn reflected(point: Point, to_light: vec3f) -> vec3f {
    let glossiness = point.specular.w;
    let cosine = saturate(dot(point.normal, normalize(to_light + point.to_eye + 1e-6)));
    let lobe = cosine / (glossiness - glossiness * cosine + cosine);
    return point.diffuse + point.specular.rgb * lobe * lobe * min(0.3 + glossiness * 0.015, 1.0);
}

fn lit_by(light: Light, point: Point) -> vec3f {
    let to_light = normalize(light.place.xyz - point.position * light.place.w);
    return light.color.rgb * saturate(dot(point.normal, to_light)) * reflected(point, to_light);
}

// Bends what is too bright towards white in place of cutting it off.
fn shouldered(light: vec3f) -> vec3f {
    let excess = max(light - 0.75, vec3f(0.0));
    return light - excess + excess / (1.0 + 4.0 * excess);
}

// Polished things, such as water, mirror the sky at a glance. Then all fades into the fog.
fn in_open_air(light: vec3f, point: Point) -> vec3f {
    let glance = 1.0 - saturate(dot(point.normal, point.to_eye));
    let mirroring = point.specular.rgb * saturate(point.specular.w / 100.0 - 1.0) * (0.04 + 0.6 * pow(glance, 5.0));
    let mirrored = to_linear(sky_color(reflect(-point.to_eye, point.normal) + vec3f(0.0, 0.15, 0.0)));
    let thickness = max(length(point.position) - frame.air.x, 0.0) * frame.air.y * frame.forward.w;
    return mix(to_linear(frame.fog_color.rgb), mix(light, mirrored, mirroring), exp2(-thickness * thickness));
}

@fragment
fn fragment(in: Varyings, @builtin(front_facing) is_front: bool) -> @location(0) vec4f {
    let to_eye = toward_eye(in.position);
    let normal = normalize(in.normal) * select(-1.0, 1.0, is_front);
    let to_grid = distance_to_grid(in.position, to_eye);
    let lines = grid_color(in.position + to_eye * to_grid, to_eye);
    var paint = vec4f(1.0);
    if IS_TEXTURED {
        paint = textureSample(picture, picture_sampler, in.uv_and_shown.xy);
    }
    let fades = in.ambient.w > 0.999;
    let is_drawn_solid = fades && in.diffuse.a > 0.999 && paint.a >= NEARLY_SOLID;
    let is_hole = is_drawn_solid || paint.a < select(in.ambient.w, 0.002, fades);
    if MAY_DISCARD && (is_hole || is_cut_away(in.position, in.uv_and_shown.z)) {
        discard;
    }

    let point = Point(in.position, normal, to_eye, in.diffuse.rgb * paint.rgb, in.specular);
    let fill = saturate(dot(normal, frame.fill_direction.xyz) * 0.8 + 0.2) * FILL;
    let surround = mix(GROUND, SKY, normal.y * 0.5 + 0.5) * point.diffuse;
    var light = (surround + fill * reflected(point, frame.fill_direction.xyz)) * frame.fill_direction.w;
    light += in.ambient.rgb * 0.5 * paint.rgb + lit_by(frame.lights[0], point) * unshadowed(in.position, normal);
    if HAS_FURTHER_LIGHTS {
        for (var index = 1u; index < frame.light_count; index++) {
            light += lit_by(frame.lights[index], point);
        }
    }
    light = shouldered(light);
    if IS_OUTDOORS {
        light = in_open_air(light, point);
    }
    var color = to_srgb(light);

    // The grid was drawn behind everything, so what has sunk through it draws it again.
    let is_eye_beyond = frame.forward.w == 0.0 || to_grid * to_grid < dot(in.position, in.position);
    let is_clear_of_grid = abs(dot(frame.grid.height, vec4f(in.position, 1.0))) > frame.grid.origin.z;
    let is_sunk = to_grid > 0.0 && is_eye_beyond && is_clear_of_grid;
    color = select(color, color * 0.85 * (1.0 - lines.a) + lines.rgb, is_sunk);

    // Like glass, what is seen through is denser at its rim, which shows its shape.
    let rim = 1.0 - abs(dot(normal, to_eye));
    let opacity = (in.diffuse.a + in.diffuse.a * (1.0 - in.diffuse.a) * rim * rim) * select(1.0, paint.a, fades);
    return vec4f(color * opacity, opacity);
}
