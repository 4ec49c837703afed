//! Time and peak memory to read scenes of 100 to 1,000 figures of 40 segments, and time to write them.
//!
//! Run it with `cargo bench -p peabody --bench load`.

use pantin_files::{Diagnostic, Finder};
use peabody::{Environment, Reader, Writer};
use std::alloc::{GlobalAlloc, Layout, System};
use std::error::Error;
use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

const SEGMENTS: usize = 40;
const REPEATS: usize = 5;

static IN_USE: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

struct Counting;

#[expect(unsafe_code, reason = "there is no other way to count allocations")]
// SAFETY: every call is passed to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        PEAK.fetch_max(IN_USE.fetch_add(layout.size(), Relaxed) + layout.size(), Relaxed);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        IN_USE.fetch_sub(layout.size(), Relaxed);
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn main() -> Result<(), Box<dyn Error>> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("crowd.env");
    std::fs::write(folder.path().join("link.pss"), pantin_psurf::Psurf::cuboid(glam::DVec3::ONE)?.to_text())?;
    std::fs::write(folder.path().join("chain.fig"), format!("figure {{\n{}}}", chain()))?;
    println!("| Scene | Figures | Read, ms | Peak, MB | Kept, MB | Write, ms |\n| --- | --- | --- | --- | --- | --- |");
    for (scene, template, parts) in [("one template", "[\"chain.fig\"]", String::new()), ("each in full", "", chain())]
    {
        for count in [100, 300, 1000] {
            let figures =
                (0..count).map(|number| format!("figure {template} f{number} {{\n{parts}{}}}\n", pose(number)));
            std::fs::write(&path, figures.collect::<String>())?;
            let runs = (0..REPEATS).map(|_| measure(&path)).collect::<Result<Vec<_>, _>>()?;
            let [read, peak, kept, write] =
                [0, 1, 2, 3].map(|column| runs.iter().map(|run| run[column]).fold(f64::MAX, f64::min));
            println!("| {scene} | {count} | {read:.1} | {peak:.1} | {kept:.1} | {write:.1} |");
        }
    }
    Ok(())
}

fn measure(path: &Path) -> Result<[f64; 4], Diagnostic> {
    let before = IN_USE.load(Relaxed);
    PEAK.store(before, Relaxed);
    let (mut environment, start) = (Environment::default(), Instant::now());
    Reader::new(&Finder::default()).read_file(&mut environment, &path.into(), None)?;
    let read = start.elapsed();
    let [peak, kept] = [&PEAK, &IN_USE].map(|bytes| (bytes.load(Relaxed) - before) as f64 / 1e6);
    std::hint::black_box(Writer::new(&environment).environment_text(path)?);
    Ok([read.as_secs_f64() * 1e3, peak, kept, (start.elapsed() - read).as_secs_f64() * 1e3])
}

fn chain() -> String {
    let segments = (0..SEGMENTS).map(|own| {
        format!("segment s{own} {{ psurf = \"link.pss\"; site near {{ }} site far->location = xyz(0, 10, 0) * trans(0, 5, 0); }}\n")
    });
    let joints = (1..SEGMENTS)
        .map(|own| format!("joint j{own} {{ connect s{}.far to s{own}.near; type = R(x) * R(z); }}\n", own - 1));
    segments.chain(joints).collect()
}

fn pose(number: usize) -> String {
    let joints = (1..SEGMENTS).map(|own| format!("joint j{own}->displacement = ({}deg, {own}deg);\n", number % 90));
    joints.chain([format!("root = s0.near; location = trans({number}m, 0, 0);\n")]).collect()
}
