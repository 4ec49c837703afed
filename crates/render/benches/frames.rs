//! What a frame costs: `cargo bench -p pantin-render --profile dev`. `-- --quick` leaves out the crowds.
//!
//! "Recording" is the caller's time in `Renderer::render`. "Whole" also waits for the device. Each is the best of
//! several frames, so that other work on the machine counts least.

use glam::{DAffine3, DVec3, UVec2, dvec3};
use pantin_files::Finder;
use pantin_manikin::{Body, Sex};
use pantin_psurf::Psurf;
use pantin_render::{Camera, DisplayMode, FrameStats, Gpu, Highlight, Probe, Renderer, Target, View, scene_bounds};
use peabody::{Environment, Figure, Geometry, Name, Reader};
use std::time::Instant;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

const HD: UVec2 = UVec2::new(1280, 720);

struct Bench {
    renderer: Renderer,
    target: Target,
    scene: Environment,
    view: View,
}

struct Cost {
    first: FrameStats,
    last: FrameStats,
    recording_ms: f64,
    whole_ms: f64,
}

impl Bench {
    /// Copies of a figure in rows of ten.
    fn new(gpu: &Gpu, figure: &Figure, count: u32, size: UVec2) -> Result<Self> {
        let mut scene = Environment::default();
        for index in 0..count {
            let mut copy = figure.clone().renamed(Name::new(&format!("copy{index}"))?);
            let place = dvec3((index % 10).into(), 0.0, (index / 10).into()) * 100.0;
            copy.set_location(DAffine3::from_translation(place) * copy.location());
            scene.add_figure(copy)?;
        }
        let bounds = scene_bounds(&scene).ok_or("the scene is empty")?;
        let view = View::new(Camera::looking_at(dvec3(1.0, 0.6, 2.0), DVec3::ZERO).framing(bounds, size));
        Ok(Self { renderer: Renderer::new(gpu), target: Target::new(gpu, size), scene, view })
    }

    fn measure(&mut self, frames: u32, change: fn(&mut Self) -> Result) -> Result<Cost> {
        let first = self.renderer.render(&self.scene, &self.view, &mut self.target)?;
        let mut cost = Cost { first, last: first, recording_ms: f64::MAX, whole_ms: f64::MAX };
        for _ in 0..frames {
            self.renderer.gpu().wait()?;
            change(self)?;
            let start = Instant::now();
            cost.last = self.renderer.render(&self.scene, &self.view, &mut self.target)?;
            cost.recording_ms = cost.recording_ms.min(milliseconds(start));
            self.renderer.gpu().wait()?;
            cost.whole_ms = cost.whole_ms.min(milliseconds(start));
        }
        Ok(cost)
    }

    fn move_figures(&mut self) -> Result {
        let step = DAffine3::from_translation(DVec3::X * 0.01);
        for id in self.scene.figures().map(|(id, _)| id).collect::<Vec<_>>() {
            self.scene.edit(id, |figure| figure.set_location(step * figure.location()))?;
        }
        Ok(())
    }

    fn move_camera(&mut self) -> Result {
        self.view.camera.world_from_camera.translation.x += 0.01;
        Ok(())
    }
}

fn milliseconds(since: Instant) -> f64 {
    since.elapsed().as_secs_f64() * 1e3
}

fn growth(gpu: &Gpu, what: &str, figure: &Figure, mode: DisplayMode, counts: [u32; 3]) -> Result {
    for count in counts {
        let mut bench = Bench::new(gpu, figure, count, UVec2::new(320, 180))?;
        bench.view.appearance.mode = mode;
        let Cost { first, last, recording_ms, .. } = bench.measure(4, Bench::move_figures)?;
        println!(
            "{count:>5} {what:<18} {:>4} draw calls, geometry {:>8} bytes then {}, {:>7} bytes a frame, recording {recording_ms:.2} ms",
            last.draw_calls, first.geometry_bytes, last.geometry_bytes, last.frame_bytes,
        );
    }
    Ok(())
}

fn interaction(gpu: &Gpu, human: &Figure) -> Result {
    let mut bench = Bench::new(gpu, human, 1, HD)?;
    let mut finder = Finder::default();
    finder.built_in.extend(pantin_figures::FILES);
    let furniture = [("workbench", [0.0, 0.0, 65.0]), ("box", [10.0, 90.0, 50.0]), ("robot_arm", [-55.0, 90.0, 65.0])];
    for (name, place) in furniture {
        let file = finder.find(&format!("{name}.fig"), None).ok_or("a built-in figure is missing")?;
        let id = Reader::new(&finder).read_file(&mut bench.scene, &file, None)?.figures[0];
        bench.scene.edit(id, |figure| figure.set_location(DAffine3::from_translation(place.into())))?;
    }
    bench.view.camera = bench.view.camera.framing(scene_bounds(&bench.scene).ok_or("the scene is empty")?, HD);
    println!("A human at the workbench, with the box and the arm, at {}x{}. Whole frames:", HD.x, HD.y);
    println!("  moving    {:.1} ms", bench.measure(30, Bench::move_figures)?.whole_ms);
    println!("  orbiting  {:.1} ms", bench.measure(30, Bench::move_camera)?.whole_ms);
    let mut pick_ms = f64::MAX;
    for _ in 0..30 {
        let start = Instant::now();
        let hit = bench.renderer.pick(&bench.scene, &bench.view, Probe::new(HD, HD.as_dvec2() / 2.0).within(32))?;
        pick_ms = pick_ms.min(milliseconds(start));
        bench.view.highlights = vec![Highlight::hover(hit.ok_or("the pick missed")?.segment)];
    }
    println!("  hovering  {:.1} ms", bench.measure(30, |_| Ok(()))?.whole_ms);
    println!("  one pick  {pick_ms:.1} ms");
    Ok(())
}

fn main() -> Result {
    let gpu = Gpu::headless()?;
    println!("{}", gpu.adapter.get_info().name);
    let human = Body::percentile(Sex::Male, 50.0)?.figure(Name::new("human")?);
    let mut ball = Figure::new(Name::new("ball")?);
    let body = ball.add_segment(Name::new("body")?)?;
    ball.segment_mut(body)?.geometry = Some(Geometry::generated(Psurf::sphere(30.0, 12)?));

    interaction(&gpu, &human)?;
    if std::env::args().any(|argument| argument == "--quick") {
        return Ok(());
    }
    growth(&gpu, "balls", &ball, DisplayMode::Segments, [1, 100, 10_000])?;
    growth(&gpu, "humans in skin", &human, DisplayMode::Skin, [10, 30, 100])?;
    growth(&gpu, "humans in segments", &human, DisplayMode::Segments, [10, 30, 100])
}
