# shellcheck shell=bash disable=SC2034 # The variables are for the scripts that source this file.
# What the scripts share: installing what a Debian machine lacks.
# On other systems nothing is installed, and the script says what it may be missing.

project=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
built=${CARGO_TARGET_DIR:-$project/target}
cache=${XDG_CACHE_HOME:-$HOME/.cache}/shadelab

# Loaded by the window when it starts, under X11 and under Wayland.
window_packages=(libx11-6 libx11-xcb1 libxcursor1 libxi6 libxkbcommon0 libxkbcommon-x11-0 libwayland-client0 libwayland-egl1)

# The Rust that conda-forge supplies where rustup cannot.
conda_rust_version=1.96

say() { echo "shadelab: $*" >&2; }

# need PURPOSE PACKAGE...: installs those that are missing, and says so first.
need() {
    local purpose=$1 package missing=() as_root=()
    shift
    if ! command -v apt-get >/dev/null; then
        say "not on Debian; for $purpose you may need the like of: $*"
        return
    fi
    for package; do
        [[ $(dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null) == *'ok installed'* ]] || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    say "installing, for $purpose: ${missing[*]}"
    if [ "$(id -u)" -ne 0 ]; then
        command -v sudo >/dev/null || { say "as root, run: apt-get install ${missing[*]}"; exit 1; }
        as_root=(sudo)
    fi
    "${as_root[@]}" apt-get update -qq >&2 || say "could not update the package lists; trying with the old ones"
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${missing[@]}" >&2
}

# Whether cargo is there, and is as new as Cargo.toml asks. Debian's own is too old.
has_rust() {
    local oldest found
    oldest=$(sed -n 's/^rust-version = "1\.\([0-9]*\).*/\1/p' "$project/Cargo.toml")
    found=$(cargo --version 2>/dev/null | sed -n 's/^cargo 1\.\([0-9]*\).*/\1/p') || true
    [ "${found:-0}" -ge "$oldest" ]
}

need_rust() {
    local rustup_programs=${CARGO_HOME:-$HOME/.cargo}/bin
    PATH=$PATH:$rustup_programs
    has_rust || PATH=$rustup_programs:$PATH
    if ! has_rust; then
        if command -v rustup >/dev/null || ! command -v micromamba >/dev/null; then
            say "Rust is missing or too old: install or update it with rustup"
            exit 1
        fi
        need_from_conda_forge rust "rust=$conda_rust_version"
    fi
    command -v cc >/dev/null || need "linking" gcc libc6-dev
}

has_adapter() { "$1" info >/dev/null 2>&1; }

# need_adapter PROGRAM: installs a software driver, but only if the program finds no adapter.
# It tries Vulkan and then OpenGL, as far as WGPU_BACKEND allows them, and fails if neither helps.
need_adapter() {
    local backends
    backends=$(tr '[:upper:]' '[:lower:]' <<<"${WGPU_BACKEND:-vulkan,gl}")
    has_adapter "$1" && return
    if [[ $backends == *vulkan* || $backends == *vk* ]]; then
        need "drawing with no GPU" mesa-vulkan-drivers libvulkan1
        has_adapter "$1" && return
    fi
    if [[ $backends == *gl* ]]; then
        need "drawing with no GPU" libegl1 libegl-mesa0 libgl1-mesa-dri
    fi
    has_adapter "$1"
}

# need_from_conda_forge NAME PACKAGE...: puts the packages' programs first in PATH.
# They are installed once, into a folder NAME in the user's cache.
need_from_conda_forge() {
    local prefix=$cache/$1
    shift
    # The list is written last, so an installation that was cut short is made again.
    if [ "$(cat "$prefix/packages.txt" 2>/dev/null)" != "$*" ]; then
        command -v micromamba >/dev/null || { say "install micromamba, which gets these from conda-forge, or install them yourself: $*"; exit 1; }
        say "installing into $prefix: $*"
        rm -rf "$prefix"
        micromamba create --quiet --yes --prefix "$prefix" --override-channels --channel conda-forge "$@" >&2
        echo "$*" >"$prefix/packages.txt"
    fi
    PATH=$prefix/bin:$PATH
}

# need_targets TARGET...: gets Rust's standard library for other targets.
need_targets() {
    # A standard library works only with the compiler that built it, so both come from conda-forge, in one version.
    local target missing=() packages
    for target; do
        [ -d "$(rustc --print target-libdir --target "$target")" ] || missing+=("$target")
    done
    if [ ${#missing[@]} -gt 0 ] && ! rustup target add "${missing[@]}"; then
        say "rustup cannot add the targets, so conda-forge's compiler is used"
        packages=("rust=$conda_rust_version")
        for target; do
            packages+=("rust-std-$target=$conda_rust_version")
        done
        need_from_conda_forge "rust-$1" "${packages[@]}"
    fi
}
