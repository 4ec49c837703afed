// A skin, moved by a blend of dual quaternions, which keeps its volume where a blend of matrices would collapse.

struct Vertex {
    @location(0) position: vec3f,
    @location(1) normal: vec3f,
    @location(2) uv: vec2f,
    @location(3) face: u32,
    // Heaviest first.
    @location(13) bones: vec4u,
    @location(14) weights: vec4f,
}

struct Bone {
    real: vec4f,
    dual: vec4f,
    tint: u32,
    outline: u32,
    id: u32,
    style: u32,
}

@group(0) @binding(1) var<storage, read> bones: array<Bone>;

fn turned(rotation: vec4f, vector: vec3f) -> vec3f {
    return vector + 2.0 * cross(rotation.xyz, cross(rotation.xyz, vector) + rotation.w * vector);
}

struct Blend {
    real: vec4f,
    dual: vec4f,
    tint: vec4f,
    outline: vec4f,
    shown: f32,
}

fn blended(sum: Blend, bone: Bone, weight: f32, heaviest: Bone, style: u32) -> Blend {
    // A quaternion and its negative are one rotation; only those on the same side may be added.
    let signed_weight = select(weight, -weight, dot(bone.real, heaviest.real) < 0.0);
    return Blend(
        sum.real + bone.real * signed_weight,
        sum.dual + bone.dual * signed_weight,
        sum.tint + premultiplied(unpack4x8unorm(bone.tint)) * weight,
        sum.outline + premultiplied(unpack4x8unorm(bone.outline)) * weight,
        sum.shown + select(0.0, weight, bone.style == style),
    );
}

fn straight(color: vec4f) -> vec4f {
    return vec4f(color.rgb / max(color.a, 1e-4), color.a);
}

fn place(vertex: Vertex, instance: Instance) -> Placed {
    let indices = vertex.bones + instance.ids.x;
    let style = instance.ids.y;
    let heaviest = bones[indices.x];
    var sum = blended(Blend(), heaviest, vertex.weights.x, heaviest, style);
    sum = blended(sum, bones[indices.y], vertex.weights.y, heaviest, style);
    sum = blended(sum, bones[indices.z], vertex.weights.z, heaviest, style);
    sum = blended(sum, bones[indices.w], vertex.weights.w, heaviest, style);

    let scale = inverseSqrt(dot(sum.real, sum.real));
    let real = sum.real * scale;
    let dual = sum.dual * scale;
    let shift = 2.0 * (real.w * dual.xyz - dual.w * real.xyz + cross(real.xyz, dual.xyz));
    let position = world_point(instance, turned(real, vertex.position) + shift);
    let clip = frame.clip_from_world * vec4f(position, 1.0);
    let normal = world_normal(instance, turned(real, vertex.normal));
    return Placed(clip, position, normal, straight(sum.tint), straight(sum.outline), heaviest.id, sum.shown);
}
