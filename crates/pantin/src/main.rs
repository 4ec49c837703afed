//! The `pantin` program.

fn main() -> std::process::ExitCode {
    // With no desktop session, the Mesa layer that asks the desktop for its favourite card only prints an error.
    if cfg!(target_os = "linux") && std::env::var_os("XDG_RUNTIME_DIR").is_none() {
        #[expect(unsafe_code, reason = "no other thread exists yet to read the environment")]
        unsafe {
            std::env::set_var("NODEVICE_SELECT", "1");
        }
    }
    pantin::Pantin::new().main()
}
