# What ./run and ./test need from the system, and how to get it. Sourced, not run.

BUILD_PACKAGES="gcc libc6-dev ca-certificates"
GRAPHICS_PACKAGES="libvulkan1 mesa-vulkan-drivers"
X11_PACKAGES="libx11-6 libx11-xcb1 libxcursor1 libxi6 libxrandr2 libxkbcommon0 libxkbcommon-x11-0"
WAYLAND_PACKAGES="libwayland-client0 libxkbcommon0"
TEST_PACKAGES="xvfb xauth xdotool openbox"

say() {
    printf 'pantin: %s\n' "$*" >&2
}

has() {
    command -v "$1" >/dev/null 2>&1
}

# Windows and macOS always have a display, and their graphics drivers come with them.
is_desktop_system() {
    case $(uname -s) in
    Darwin | MINGW* | MSYS* | CYGWIN*) return 0 ;;
    *) return 1 ;;
    esac
}

has_display() {
    is_desktop_system || [ -n "${DISPLAY:-}${WAYLAND_DISPLAY:-}" ]
}

missing_packages() {
    for package in "$@"; do
        dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' || printf ' %s' "$package"
    done
}

# Prints the prefix that runs a command as root, or fails if there is none. sudo may ask for a password at a terminal.
root_prefix() {
    if [ "$(id -u)" = 0 ]; then
        echo env
    elif has sudo && { sudo -n true 2>/dev/null || { [ -t 0 ] && [ -t 2 ]; }; }; then
        echo sudo env
    else
        return 1
    fi
}

# Installs those of its arguments that are missing, or names them. It does not fail: something else may stand in for
# a package, such as a graphics card's own driver.
ensure_packages() {
    is_desktop_system && return 0
    if ! has dpkg-query || ! has apt-get; then
        say "if this fails, install your system's equivalents of these Debian packages: $*"
        return 0
    fi
    missing=$(missing_packages "$@")
    [ -n "$missing" ] || return 0
    if [ -z "${PANTIN_NO_INSTALL:-}" ] && as_root=$(root_prefix); then
        say "installing missing system packages with apt-get:$missing"
        # One unreachable source fails the update but need not stop the install. Standard input may hold a script.
        $as_root apt-get update -qq </dev/null >&2 || true
        $as_root DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $missing \
            </dev/null >&2 && return 0
    fi
    say "some system packages are missing. To install them: sudo apt-get install$missing"
}

# Debian's own Rust is too old, so this is left to the user.
ensure_cargo() {
    has cargo || PATH="${CARGO_HOME:-${HOME:-}/.cargo}/bin:$PATH"
    has cargo && return 0
    say "Rust is not installed. Get it from https://rustup.rs, then try again."
    exit 1
}
