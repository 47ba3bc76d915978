# shellcheck shell=bash
# What the scripts in this folder share. Source it. All progress goes to standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build_dir=${LCDVP_BUILD_DIR:-$root/build}
# Most of the compiler's time goes into headers, so it takes each target as one unit.
unity=ON
# On a miss, ccache then reads the compiler's list of headers instead of preprocessing the file too.
export CCACHE_DEPEND=1

command_packages=(g++ cmake ninja-build pkg-config libsystemc-dev libboost-program-options-dev
    libpng-dev libgif-dev libjpeg-dev libstb-dev libzip-dev nlohmann-json3-dev libeigen3-dev)
soc_packages=(libunicorn-dev gcc-arm-none-eabi)
window_packages=(libsdl2-dev)
bench_packages=(libbenchmark-dev libsimavr-dev libelf-dev ngspice sigrok-cli)
test_packages=(libgtest-dev libgmock-dev git dpkg-dev file gtkwave chromium chromium-sandbox
    chromium-driver python3-selenium poppler-utils xvfb libx11-dev groff-base)

say() {
    echo "lcdvp: $*" >&2
}

# need_packages NAME...: installs the Debian packages that are missing.
need_packages() {
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        [[ -n ${LCDVP_HAVE_PACKAGES:-} ]] && return
        say "this system has no apt. Install its equivalents of these Debian packages, and run" \
            "this again with LCDVP_HAVE_PACKAGES=1: $*"
        exit 2
    fi
    local installed missing=() name as_root=()
    installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null) || true
    for name in "$@"; do
        [[ $'\n'$installed$'\n' == *$'\n'"installed $name"$'\n'* ]] || missing+=("$name")
    done
    ((${#missing[@]} == 0)) && return

    say "installing ${missing[*]}"
    ((EUID == 0)) || as_root=(sudo)
    # One unreachable source need not stop us, so only the installation itself must succeed.
    "${as_root[@]}" apt-get update -qq </dev/null >&2 || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null >&2 || {
        say "could not install ${missing[*]}"
        exit 2
    }
}

# build TARGET... [-DOPTION=VALUE...]: configures if an option is new, and brings the targets up to
# date. A new build folder starts without the tests, whose packages the command does not need.
build() {
    local targets=() option configure=false
    while (($# > 0)) && [[ $1 != -* ]]; do
        targets+=("$1")
        shift
    done
    set -- "$@" "-DCMAKE_UNITY_BUILD=$unity"
    mkdir -p "$build_dir"
    (
        # Several runs may start at once.
        if command -v flock >/dev/null; then flock 9; fi
        if [[ ! -f $build_dir/build.ninja && ! -f $build_dir/Makefile ]]; then
            rm -f "$build_dir/CMakeCache.txt"
            set -- -G Ninja -DLCDVP_BUILD_TESTS=OFF "$@"
            configure=true
            say "building for the first time; this takes a few minutes"
        fi
        for option in "$@"; do
            option=${option#-D}
            $configure || sed -n "s/^${option%%=*}:[A-Z]*=/=/p" "$build_dir/CMakeCache.txt" |
                grep -qxF "=${option#*=}" || configure=true
        done
        if $configure; then
            cmake -S "$root" -B "$build_dir" "$@" --log-level=WARNING >&2 || exit
        fi
        cmake --build "$build_dir" --target "${targets[@]}" --parallel "$(nproc)" 2>&1 |
            sed -u '/^ninja: no work to do/d' >&2
        exit "${PIPESTATUS[0]}"
    ) 9>"$build_dir/.lock" </dev/null || {
        say "the build failed"
        exit 2
    }
    [[ -e $root/compile_commands.json || ! -w $root || $build_dir != "$root/build" ]] ||
        ln -sf "$build_dir/compile_commands.json" "$root/compile_commands.json"
}

# prepare_window ARGUMENT...: if --window is among them, installs SDL2, which is large, and puts
# what `build` then needs into window_options.
prepare_window() {
    local word
    window_options=()
    for word in "$@"; do
        if [[ $word == --window ]]; then
            need_packages "${window_packages[@]}"
            # shellcheck disable=SC2034 # the scripts use it
            window_options=(-DLCDVP_BUILD_WINDOW=ON)
        fi
    done
}

# build_with_tests TARGET... [-DOPTION=VALUE...]: fails rather than leave a part or a test out.
build_with_tests() {
    need_packages "${command_packages[@]}" "${soc_packages[@]}" "${bench_packages[@]}" \
        "${window_packages[@]}" "${test_packages[@]}"
    build "$@" -DLCDVP_BUILD_TESTS=ON -DLCDVP_REQUIRE_ALL=ON \
        "-DLCDVP_WERROR=${LCDVP_WERROR:-OFF}" "-DLCDVP_SAMPLES_DIR=${LCDVP_SAMPLES_DIR:-}"
}

# build_with_sanitizers NAME SANITIZERS TARGET...: in build-NAME, which build_dir then names.
build_with_sanitizers() {
    need_packages clang libclang-rt-dev llvm
    build_dir+=-$1
    CXX=clang++ build_with_tests "${@:3}" -DCMAKE_BUILD_TYPE=None "-DCMAKE_CXX_FLAGS=-O1 -g1" \
        "-DLCDVP_SANITIZE=$2"
    # SystemC 2.3.4 switches stacks behind the sanitizer's back.
    export ASAN_OPTIONS=detect_stack_use_after_return=0 UBSAN_OPTIONS=print_stacktrace=1
}

# need_renode: sets `renode` to the program that starts it. That is LCDVP_RENODE, or the one on the
# PATH, or else conda-forge's, which is installed in the build folder.
need_renode() {
    local home=$build_dir/renode-cli
    renode=${LCDVP_RENODE:-$(command -v renode || echo "$home/start")}
    command -v "$renode" >/dev/null && return
    if [[ -n ${LCDVP_RENODE:-} ]]; then
        say "LCDVP_RENODE names $renode, which is no program"
        exit 2
    elif ! command -v micromamba >/dev/null; then
        say "Renode is missing. Install Renode 1.16 or newer, in its .NET build, and put it on the" \
            "PATH; or install micromamba, with which this script fetches conda-forge's renode-cli."
        exit 2
    fi
    say "installing Renode in $home; it takes 1 GB"
    rm -rf "$home"
    micromamba create -q -y -p "$(realpath -m "$home")" -c conda-forge 'renode-cli=1.16' </dev/null >&2 || {
        say "could not install renode-cli"
        exit 2
    }
    # It comes last, so it also says that the installation is whole.
    cat >"$home/start" <<'END'
#!/usr/bin/env bash
CONDA_PREFIX=$(dirname "$(realpath "$0")")
export CONDA_PREFIX
for script in "$CONDA_PREFIX"/etc/conda/activate.d/*.sh; do source "$script"; done
exec "$CONDA_PREFIX/bin/renode" "$@"
END
    chmod +x "$home/start"
}
