# What the scripts here share. Each tries a platform as a new user would, with `make install`.
# Run them through make, from the root of the checkout.
set -eu
checkout=$PWD
work=$(mktemp -d)
prefix=$work/prefix
version=$(sed -n 's/^#define REVCA_VERSION "\(.*\)"/\1/p' include/revca.h)
llvm=/usr/lib/llvm-22/bin
strict='-std=c99 -Wall -Wextra -pedantic -Werror'
unset MAKEFLAGS MAKELEVEL PREFIX LIBDIR INCLUDEDIR BINDIR DESTDIR LD_LIBRARY_PATH REVCA_BACKEND
unset CC CFLAGS LDFLAGS TARGET CARGO_BUILD_TARGET

# The trace is shown only after a failure. Descriptor 3 takes the results.
exec 3>&1 >"$work/log" 2>&1
before_exit() { :; }
trap 'status=$?; set +x; before_exit; [ $status = 0 ] || cat "$work/log" >&3; rm -rf "$work"' EXIT
set -x
fail() { echo "$*" >&2; exit 1; }
report() { echo "$*" >&3; }

# WHOLE=1 runs every vector. Otherwise the C tests get this argument.
pace=quick
[ -z "${WHOLE:-}" ] || pace=whole

# Debian's compiler, with the standard libraries of the targets.
use_rust_for() {
    sysroot=$(tools/rust-std.sh "$@")
    export RUSTC=/usr/bin/rustc RUSTFLAGS="--sysroot $sysroot" WITH_COMMAND=no
    CARGO_TARGET_DIR=$(realpath -m "${CARGO_TARGET_DIR:-target}/platforms")
    export CARGO_TARGET_DIR
}

# install_for TARGET MAKE_ARGUMENT...: into $prefix, with libraries that are linked anew.
install_for() {
    target=$1 && shift
    rm -rf "${CARGO_TARGET_DIR:?}/$target/lib"
    make install TARGET="$target" PREFIX="$prefix" "$@"
}

flags() { PKG_CONFIG_LIBDIR=$prefix/lib/pkgconfig pkg-config --cflags --libs "$@" revca; }

# passes BACKEND COMMAND...: a C test ends well, on that back end. Windows ends lines in CR LF.
passes() {
    backend=$1 && shift
    "$@" $pace >"$work/printed"
    tr -d '\r' <"$work/printed" | grep ": ok on $backend\$"
}

# steps COMMAND...: a build of tests/embed/main.c works. 11001 is x^4+x^3+1, which is primitive.
steps() { [ "$("$@" | tr -d '\r')" = "$(printf 'period 15\nstep undone')" ] || fail "wrong output from $*"; }

# Reads names, one a line, which must be those of the header's functions.
are_the_headers_names() {
    LC_ALL=C sort >"$work/exported"
    tests/abi/declarations.sh include/revca.h | sed -n '/^typedef/!s/.*\(revca_[a-z0-9_]*\)(.*/\1/p' |
        LC_ALL=C sort | diff - "$work/exported"
}

# cmake_project installed|fetched SETTING...: builds that project of tests/embed in $work/NAME/build,
# under a toolchain file that holds the settings, each as "VARIABLE value".
cmake_project() {
    project=$work/$1
    mkdir -p "$project"
    cp "tests/embed/$1/CMakeLists.txt" tests/embed/main.c "$project"
    shift
    printf 'set(%s)\n' "$@" >"$project/toolchain.cmake"
    rm -rf "$project/build"
    cmake -S "$project" -B "$project/build" --no-warn-unused-cli -DCMAKE_TOOLCHAIN_FILE="$project/toolchain.cmake" \
        -DCMAKE_PREFIX_PATH="$prefix" -DREVCA_URL=unused -DFETCHCONTENT_SOURCE_DIR_REVCA="$checkout" \
        -DREVCA_TARGET_DIR="$CARGO_TARGET_DIR" && cmake --build "$project/build"
}

# must_fail REASON COMMAND...: the command fails, and its output matches REASON.
must_fail() {
    reason=$1 && shift
    if ("$@") >"$work/refusal" 2>&1; then fail "this did not fail: $*"; fi
    grep "$reason" "$work/refusal" || fail "$* failed for another reason: $(cat "$work/refusal")"
}

uninstalls() {
    make uninstall TARGET="$target" PREFIX="$prefix"
    ! find "$prefix" ! -type d | grep . || fail "make uninstall left these"
}

python_tools=${XDG_CACHE_HOME:-$HOME/.cache}/revca/platform-tools
zig_folder() { "$python_tools/bin/python" -c 'import ziglang; print(ziglang.__path__[0])'; }
