use crate::studio::*;
use glam::{DVec3, UVec2, dvec3};
use pantin_render::{Camera, Gpu, RenderError, Renderer, Target};
use std::sync::Arc;

#[test]
fn copies_share_an_upload_and_a_draw_call_and_unused_meshes_are_freed() {
    let gpu = renderer().gpu().clone();
    let (mut renderer, mut target) = (Renderer::new(&gpu), Target::new(&gpu, SIZE));
    let (mut studio, shape) = (Studio::new(), Arc::new(cube(1.0)));
    studio.add(shape.clone(), DVec3::ZERO, RED);
    let one = renderer.render(&studio.scene, &studio.view, &mut target).unwrap();
    assert!(one.geometry_bytes > 0);

    for index in (1..100).map(f64::from) {
        let shared_or_alike = if index < 50.0 { shape.clone() } else { Arc::new(cube(1.0)) };
        studio.add(shared_or_alike, DVec3::X * index, [index / 100.0; 3]);
    }
    let hundred = renderer.render(&studio.scene, &studio.view, &mut Target::new(&gpu, SIZE)).unwrap();
    assert_eq!((hundred.draw_calls, hundred.triangles), (one.draw_calls, 100 * one.triangles));
    assert_eq!((hundred.geometry_bytes, hundred.meshes), (0, 1));

    drop(shape);
    studio = Studio::new();
    assert_eq!(renderer.render(&studio.scene, &studio.view, &mut target).unwrap().meshes, 0);
}

#[test]
fn a_target_takes_the_nearest_size_that_can_be() {
    let mut target = Target::new(renderer().gpu(), UVec2::ZERO);
    assert_eq!((target.size(), target.resize(UVec2::ONE)), (UVec2::ONE, false));
    assert!(target.resize(UVec2::new(100_000, 0)));
    assert_eq!(target.size(), UVec2::new(8192, 1));
}

#[test]
fn a_picture_wider_than_the_device_allows_has_no_seams() {
    let mut studio = Studio::new();
    studio.add(pantin_psurf::Psurf::cuboid(dvec3(8800.0, 4.0, 1.0)).unwrap(), DVec3::X * 50.0, RED);
    studio.view.camera =
        Camera::new(studio.view.camera.world_from_camera, pantin_render::Projection::Orthographic { height: 8.0 });
    studio.view.appearance.shadows = false;
    let image = renderer().render_to_image(&studio.scene, &studio.view, UVec2::new(9000, 8)).unwrap();
    assert!((0..9000).all(|x| (image[(x, 4)][0] > 100) == (150..8950).contains(&x) && image[(x, 1)][0] == 0));
    for size in [UVec2::new(0, 5), UVec2::new(5, 20_000)] {
        assert!(matches!(
            renderer().render_to_image(&studio.scene, &studio.view, size),
            Err(RenderError::BadSize { .. })
        ));
    }
}

#[test]
fn device_errors_are_reported_and_only_loss_lasts() {
    let gpu = Gpu::headless().unwrap();
    let (mut renderer, studio) = (Renderer::new(&gpu), Studio::new());
    let usage = wgpu::BufferUsages::VERTEX;
    let _ = gpu.device.create_buffer(&wgpu::BufferDescriptor {
        label: None,
        size: 1 << 40,
        usage,
        mapped_at_creation: false,
    });
    let mut shoot = || renderer.render_to_image(&studio.scene, &studio.view, SIZE).map(drop);
    assert!(matches!(shoot(), Err(RenderError::Device(_))));
    assert_eq!(shoot(), Ok(()));
    gpu.device.destroy();
    for _ in 0..2 {
        assert!(matches!(shoot(), Err(RenderError::DeviceLost(_))));
    }
}

#[test]
fn a_renderer_can_move_to_another_thread() {
    let gpu = renderer().gpu().clone();
    let (mut renderer, studio) = (Renderer::new(&gpu), Studio::new());
    let thread = std::thread::spawn(move || renderer.render_to_image(&studio.scene, &studio.view, SIZE));
    assert_eq!(thread.join().unwrap().unwrap().dimensions(), (200, 160));
}
