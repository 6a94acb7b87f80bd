#!/bin/sh
# Tries each way to use revca as a new user would, from an empty folder outside the checkout.
# Arguments name the routes; the default is all of them. Run `make` first.
set -eu
checkout=$(cd "$(dirname "$0")/../.." && pwd)
samples=$checkout/tests/embed
version=$(sed -n 's/^#define REVCA_VERSION "\(.*\)"/\1/p' "$checkout/include/revca.h")
soname=librevca.so.${version%%.*}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset MAKEFLAGS MAKELEVEL PREFIX LIBDIR INCLUDEDIR BINDIR DESTDIR LD_LIBRARY_PATH

fail() { echo "$*" >&2; exit 1; }

# 11001 is x^4+x^3+1, which is primitive.
works() { [ "$("$@")" = "$(printf 'period 15\nstep undone')" ] || fail "wrong output from $*"; }
works_shared() { readelf -d "$1" | grep -qF "[$soname]" || fail "$1 does not load $soname"; works "$1"; }
works_static() { ! readelf -d "$1" | grep -q librevca || fail "$1 loads the shared library"; works "$1"; }

# Cargo is withheld, as under sudo.
make_without_cargo() { make -C "$checkout" CARGO=false "$@"; }

use_pkg_config() {
    export PKG_CONFIG_PATH="$1/pkgconfig" LD_LIBRARY_PATH="$1"
    [ "$(pkg-config --modversion revca)" = "$version" ]
    cc main.c $(pkg-config --cflags --libs revca) -o app
    works_shared ./app
}

use_cmake_package() {
    cp "$samples/installed/CMakeLists.txt" .
    cmake -B build -DCMAKE_PREFIX_PATH="$1"
    cmake --build build
    works_shared build/app
    works_static build/app_static
}

# The routes below compile revca afresh from the sources that they got, which is what they test.
# To save time they share its dependencies, and do not optimise.
prepare_to_compile() {
    export CARGO_TARGET_DIR="$work/target" CARGO_PROFILE_RELEASE_OPT_LEVEL=0 \
        CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 CARGO_INCREMENTAL=0
    rm -rf "$CARGO_TARGET_DIR/lib" "$CARGO_TARGET_DIR"/release/.fingerprint/revca-*
    origin=$work/origin
    [ ! -d "$origin" ] || return 0
    # A repository of the files as they are now, committed or not.
    git init --quiet --initial-branch=main "$origin"
    git -C "$checkout" --git-dir="$origin/.git" --work-tree=. add --all
    git -C "$origin" -c user.name=test -c user.email=test -c commit.gpgsign=false commit --quiet -m Snapshot
    git -C "$origin" reset --quiet --hard
}

depend_on_crate() {
    cp -R "$samples/cargo/src" .
    sed "s|git = \"[^\"]*\"|$1|" "$samples/cargo/Cargo.toml" >Cargo.toml
}

# Counts them in the newest build of the crate under the profile $1.
c_exports() {
    readelf --syms --wide "$(ls -t "$CARGO_TARGET_DIR/$1"/deps/librevca-*.rlib | head -n 1)" |
        awk '$4 == "FUNC" && $8 ~ /^revca_/ { count++ } END { print count + 0 }'
}

route_pkg_config() {
    make_without_cargo install PREFIX="$PWD/prefix"
    use_pkg_config "$PWD/prefix/lib"
    cp "$checkout/examples/cpp/round_trip.cpp" .
    c++ -std=c++17 round_trip.cpp $(pkg-config --cflags --libs revca) -o app
    works_shared ./app
    cc -static main.c $(pkg-config --static --cflags --libs revca) -Wl,--gc-sections -o app
    works_static ./app
    cc main.c $(pkg-config --cflags revca) "$(pkg-config --variable=libdir revca)/librevca.a" -lpthread -ldl -lm \
        -Wl,--gc-sections -o app
    works_static ./app
}

route_moved_tree() {
    make_without_cargo install PREFIX="$PWD/first place"
    export PKG_CONFIG_PATH="$PWD/first place/lib/pkgconfig"
    # The flags are escaped for a shell to read, as in a makefile.
    eval "cc main.c $(pkg-config --cflags --libs revca) -o app"
    for place in moved "moved again"; do
        mv "${PKG_CONFIG_PATH%/lib/*}" "$place"
        export PKG_CONFIG_PATH="$PWD/$place/lib/pkgconfig" LD_LIBRARY_PATH="$PWD/$place/lib"
        eval "cc main.c $(pkg-config --define-prefix --cflags --libs revca) -o app"
        works_shared ./app
    done
    use_cmake_package "$PWD/moved again"

    ask_for() { sed "s/revca 1.0/revca $1/" "$samples/installed/CMakeLists.txt" >CMakeLists.txt; }
    for met in "1.0...$version" "0.9...<2"; do
        ask_for "$met" && cmake -B build
    done
    for unmet in "1.0...<$version" 1.0...1.0.9 1.999...2 0.9 1.999 2; do
        ask_for "$unmet"
        cmake -B build -DCMAKE_PREFIX_PATH="$PWD/moved again" 2>&1 | grep -q 'not accepted' ||
            fail "CMake took $version for $unmet"
    done
}

route_staged_package() {
    libdir=$PWD/usr/lib/$(cc -print-multiarch)
    set -- PREFIX="$PWD/usr" LIBDIR="$libdir"
    (umask 077 && make_without_cargo install "$@" DESTDIR="$PWD/stage")
    [ ! -e usr ] || fail "make install wrote outside DESTDIR"
    ! grep -rl "$PWD/stage" stage || fail "these files name DESTDIR"
    ! find stage ! -perm -444 | grep . || fail "not everyone can read these"
    cp -R "stage$PWD/usr" usr
    use_cmake_package "$PWD/usr"
    use_pkg_config "$libdir"

    touch "stage$libdir/libother.so"
    make_without_cargo uninstall "$@" DESTDIR="$PWD/stage"
    [ "$(find stage ! -type d -o -name revca)" = "stage$libdir/libother.so" ] ||
        fail "make uninstall removed too much or too little"
    make_without_cargo install PREFIX=relative DESTDIR="$PWD/stage/" 2>&1 | grep -q 'must be absolute'
}

route_gold() {
    for linker in "CC=cc -fuse-ld=gold" LD=ld.gold; do
        rm -rf lib prefix
        make_without_cargo --assume-old=lib all install "$linker" WITH_COMMAND=no LIB_DIR="$PWD/lib" PREFIX="$PWD/prefix"
        use_pkg_config "$PWD/prefix/lib"
        cc -static -fuse-ld=gold main.c $(pkg-config --static --cflags --libs revca) -o app
        works_static ./app
        ! nm --extern-only --defined-only lib/revca.o | grep -v ' revca_' || fail "gold's archive exports these"
    done
}

# The host's library is built and up to date, and must not be installed in place of another's.
route_other_target() {
    other=riscv64gc-unknown-linux-musl
    refuses() {
        reason=$1 && shift
        if make_without_cargo install PREFIX="$PWD/prefix" "$@" >refusal 2>&1; then fail "make installed something"; fi
        grep "$reason" refusal || fail "make gave another reason: $(cat refusal)"
        [ ! -e prefix ]
    }
    refuses "set CC to one for $other" CC=cc TARGET=$other
    refuses "set CC to one for x86_64-unknown-linux-musl" CC=cc TARGET=x86_64-unknown-linux-musl
    refuses 'TARGET=x86_64-pc-windows-gnu' TARGET=x86_64-pc-windows-msvc
    (export CARGO_BUILD_TARGET=$other && refuses "set CC to one for $other" CC=cc)
    (export TARGET=$other && refuses "set CC to one for $other" CC=cc)

    export CARGO_HOME="$PWD"
    for setting in "[build]\njobs = 1\ntarget = \"$other\" # why" "build.target = ['$other']" \
        "build = { jobs = 1, target = \"$other\" }"; do
        printf '%b\n' "$setting" >config.toml
        refuses "set CC to one for $other" CC=cc
    done
    printf '[build]\ntarget = ["%s", "wasm32-wasip1"]\n' $other >config.toml
    refuses 'choose one with TARGET='

    printf '[build]\n# target = "%s"\ntarget-dir = "x"\n[env]\ntarget = "%s"\n' $other $other >config.toml
    (export TARGET=release && make_without_cargo install PREFIX="$PWD/prefix")
    use_pkg_config "$PWD/prefix/lib"
}

route_archive() {
    prepare_to_compile
    make -C "$origin" dist
    tar xzf "$CARGO_TARGET_DIR/revca-$version.tar.gz"
    make -C "revca-$version" install WITH_COMMAND=no PREFIX="$PWD/prefix"
    use_pkg_config "$PWD/prefix/lib"
}

route_fetch_content() {
    prepare_to_compile
    cp "$samples/fetched/CMakeLists.txt" .
    cmake -B build -DREVCA_URL="file://$origin" -DREVCA_TARGET_DIR="$CARGO_TARGET_DIR"
    cmake --build build --parallel 2
    works_shared build/app_revca
    works_static build/app_static

    cmake --install build --prefix "$PWD/prefix"
    rm -r "$CARGO_TARGET_DIR"/*/lib
    export LD_LIBRARY_PATH="$PWD/prefix/lib"
    works_shared prefix/bin/app_revca
}

route_cargo_git() {
    prepare_to_compile
    # Cargo keeps a clone for each URL, and this URL will never be used again.
    trap 'rm -rf "${CARGO_HOME:-$HOME/.cargo}"/git/*/"${link##*/}"-*' EXIT
    link=$work/revca-route-$$
    ln -s "$origin" "$link"
    depend_on_crate "git = \"file://$link\", default-features = false"
    works cargo run --release --bin app
    [ "$(c_exports release)" = 0 ] || fail "the C functions are exported without the feature c-api"

    cargo install --locked --git "file://$link" --root "$PWD/prefix" revca-cli
    prefix/bin/revca rule 11001 | grep -qx 'period  *15'
}

route_cargo_package() {
    prepare_to_compile
    (cd "$origin" && cargo package --workspace --exclude revca-capi --exclude revca-project --exclude revca-speed \
        --locked --no-verify)
    depend_on_crate "path = \"revca-$version\""
    # These stand in for a registry.
    echo '[patch.crates-io]' >>Cargo.toml
    for archive in "$CARGO_TARGET_DIR"/package/revca-*.crate; do
        tar xzf "$archive"
        folder=$(basename "$archive" .crate)
        echo "${folder%-*} = { path = \"$folder\" }" >>Cargo.toml
    done
    works cargo run --bin app
    [ "$(c_exports debug)" -gt 0 ] || fail "the C functions are not exported by default"
    cargo run --bin small_stack
}

[ $# -gt 0 ] || set -- $(sed -n 's/^route_\([a-z_]*\)() {/\1/p' "$samples/routes.sh")
for route in "$@"; do
    mkdir "$work/$route"
    cp "$samples/main.c" "$work/$route"
    # Inside an `if` or before `||`, the shell would ignore the route's `set -e`.
    set +e
    (set -ex; cd "$work/$route"; "route_$route") >"$work/log" 2>&1
    status=$?
    set -e
    [ $status -eq 0 ] || { cat "$work/log"; fail "route $route failed"; }
    echo "route $route: ok"
done
