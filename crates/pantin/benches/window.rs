//! What the real window costs, under Xvfb: `cargo bench -p pantin --bench window`.
//!
//! A frame's time is the main thread's, from its first panel to its last recorded draw call, and is the best of several
//! so that other work on the machine counts least.

#[cfg(target_os = "linux")]
#[path = "../../../tests/it/desktop.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod desktop;
#[cfg(target_os = "linux")]
#[path = "../../../tests/it/program.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod program;

#[cfg(not(target_os = "linux"))]
fn main() {
    println!("This needs Xvfb, on Linux.");
}

#[cfg(target_os = "linux")]
fn main() {
    const FRAMES: u32 = 6;
    let desktop = desktop::Desktop::new();
    let kinds = [
        ("copies of a box", "copy_figure(f0, NAME);", [1, 100, 1000]),
        ("boxes read apart", r#"read_file("box.fig", NAME);"#, [1, 100, 1000]),
        ("humans", "create_human(NAME);", [10, 30, 100]),
    ];
    for (what, maker, counts) in kinds {
        for count in counts {
            let copy = |index| {
                let (name, x, z) = (format!("f{index}"), index % 10 * 80, index / 10 * 80);
                format!("{} shift_figure({name}, ({x}, 0, {z}));", maker.replace("NAME", &name))
            };
            let first = if what == "humans" { "create_human(f0);" } else { r#"read_file("box.fig", f0);"# };
            let (pantin, window) = desktop.open(&(first.to_owned() + &(1..count).map(copy).collect::<String>()), 1);
            // Off the views, where it would highlight something.
            window.act("mousemove --window @ 700 10");
            let drawing = || pantin.ask("print_drawing();");
            let next_picture = || {
                let before = pantin.ask("print_drawing(); shift_figure(f0, (1, 0, 0));")["pictures"].as_u64();
                program::eventually("a picture", || Some(drawing()).filter(|now| now["pictures"].as_u64() > before))
            };
            let first = next_picture();
            let frames: Vec<_> = (0..FRAMES).map(|_| next_picture()).collect();
            let best_ms = frames.iter().filter_map(|own| own["picture_ms"].as_f64()).fold(f64::INFINITY, f64::min);
            let [before, after] = [&first, &drawing()].map(|own| own["geometry_bytes"].as_u64().unwrap_or(0));
            std::thread::sleep(std::time::Duration::from_secs(10));
            println!(
                "{count:>5} {what:<16} {:>4} draw calls, {best_ms:>7.2} ms a frame, geometry {before:>9} bytes then {}, \
                left alone for 10 s it drew nothing for the last {:.1}",
                frames[0]["draw_calls"].as_u64().unwrap_or(0),
                after - before,
                drawing()["idle_seconds"].as_f64().unwrap_or(0.0),
            );
        }
    }
}
