# What `run`, `test` and `.ci/run` share: installing what a Debian machine lacks.
# On other systems nothing is installed, and the script says what it may be missing.

project=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
built=${CARGO_TARGET_DIR:-$project/target}

# Loaded by the window when it starts.
window_packages=(libx11-6 libx11-xcb1 libxcursor1 libxi6 libxkbcommon0 libxkbcommon-x11-0)

say() { echo "shadelab: $*" >&2; }

# need PURPOSE PACKAGE...: installs those that are missing, and says so first.
need() {
    local purpose=$1 missing=() as_root=()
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

need_rust() {
    PATH=$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
    command -v cargo >/dev/null || { say "Rust is missing: install it with rustup"; exit 1; }
    command -v cc >/dev/null || need "linking" gcc libc6-dev
}

# need_adapter PROGRAM: installs a software driver, but only if the program finds no adapter.
need_adapter() {
    "$1" info >/dev/null 2>&1 && return
    case ${WGPU_BACKEND:-} in
        gl | gles | opengl) need "drawing with no GPU" libegl1 libgl1-mesa-dri ;;
        *) need "drawing with no GPU" mesa-vulkan-drivers libvulkan1 ;;
    esac
}
