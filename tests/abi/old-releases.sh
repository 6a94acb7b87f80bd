#!/bin/sh
# old-releases.sh c|cpp|rust|command|go|swift: takes each earlier release's own tests and examples in that
# language from git's history, and runs them, unchanged, on today's library, installed at LD_LIBRARY_PATH.
set -eu
checkout=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
libraries=$LD_LIBRARY_PATH

# With the release's header, as a program built then has it, and with today's.
try_c() {
    $CC -std=c99 $WARNINGS -O1 -Iinclude -c tests/c/vectors.c
    $CC vectors.o -L"$libraries" -lrevca -o shared
    $CC vectors.o "$libraries/librevca.a" $STATIC_LIB_NEEDS -o static
    readelf -d shared | grep -qF '[librevca.so.1]'
    ./shared
    ./static
    mkdir built
    for source in examples/c/*.c; do
        $CC -std=c99 $WARNINGS -I"$checkout/include" "$source" -L"$libraries" -lrevca -o "built/$(basename "$source" .c)"
    done
    tests/c/examples.sh built
    if grep -v '^#' tests/vectors/vectors.txt | grep -vxFf "$checkout/tests/vectors/vectors.txt"; then
        echo "these vectors were changed or removed" >&2
        exit 1
    fi
}

try_cpp() {
    for source in tests/cpp/*.cpp examples/cpp/*.cpp; do
        $CXX -std=c++17 $WARNINGS -I"$checkout/include" "$source" -L"$libraries" -lrevca -o program
        ./program <tests/vectors/vectors.txt
    done
}

# cargo_test FOLDER DEPENDENCIES ARGUMENT... makes the folder a package of nothing but tests.
cargo_test() {
    cd "$1"
    rm -rf src build.rs benches
    cp "$checkout/Cargo.lock" .
    cat >Cargo.toml <<END
package = { name = "old-release", version = "$(pkg-config --modversion revca)", edition = "2024" }
workspace = {}
profile.dev = { opt-level = 1, debug = false, package."*".opt-level = 2 }
[dev-dependencies]
revca.path = "$checkout"
$2
END
    shift 2
    $CARGO test --quiet --target-dir "$BUILD_DIR" "$@"
}

# The skipped tests require, in this order, that later boundaries are refused, the wording of messages, and that
# two calls last long enough to be cancelled.
try_rust() {
    cargo_test . 'num-bigint = "0.5"
        num-integer = "0.1"
        num-traits = "0.2"
        shake = "0.1"' --test api --test nat --examples -- --skip any_program_of_c_calls \
        --skip any_layer_text_is_read --skip after_256_candidates_for_each_cell \
        --skip lets_the_search_start --skip reflecting::a_scan_reports_progress
}

# Runs each command line of the release's manual. Reports may gain lines, and messages be reworded.
run_manual() (
    mkdir manual && cd manual
    awk '/^```/ { inside = $0 == "```console"; next }
        inside && /^\$ / { name = sprintf("%03d", ++count); print substr($0, 3) >name ".sh"; printf "" >name ".shown"; next }
        inside { print >name ".shown" }' ../docs/command.md
    for line in *.sh; do
        shown=${line%.sh}.shown status=0
        PATH=$(dirname "$COMMAND"):$PATH sh "$line" >printed 2>&1 || status=1
        if [ $status != "$(grep -c ^error: "$shown")" ] || grep -v -e ^error: -e ^warning: "$shown" | grep -vxFf printed; then
            echo "this no longer runs as shown: $(cat "$line")" >&2
            exit 1
        fi
    done
)

# The tests open a key file of the release. Those that are skipped match the wording of messages and reports.
try_command() {
    run_manual
    export CARGO_BIN_EXE_revca="$COMMAND"
    cargo_test cli 'base16ct = "1"
        libc = "0.2"
        num-bigint = "0.5"
        roxmltree = "0.21"
        rustix = { version = "1", features = ["process", "pty"] }
        serde_json = "1"
        shake = "0.1"
        tempfile = "3"' --test command -- --skip manual:: --skip that_needs_a_guess --skip in_plain_words
}

# Tests of a package's private parts are no user's program, and stay behind.
try_go() {
    cd bindings/go
    rm go.mod $(grep -Lx 'package revca_test' ./*.go)
    cp $(ls -d "$checkout"/bindings/go/* | grep -v -e '_test\.go$' -e '/example$') .
    go test -count=1
    go run ./example
}

try_swift() {
    rm -r bindings/swift/Revca bindings/swift/CRevca $(grep -l @testable bindings/swift/Tests/*)
    cp -R "$checkout/bindings/swift/Revca" "$checkout/bindings/swift/CRevca" bindings/swift
    swift test --disable-swift-testing
}

releases='1.0.0:63c2435 1.1.0:910402e'
# The command came with 1.1.0.
[ "$1" != command ] || releases=${releases#* }
for release in $releases; do
    version=${release%:*}
    mkdir "$work/$version"
    git -C "$checkout" archive --output "$work/source.tar" "${release#*:}"
    tar -xmf "$work/source.tar" -C "$work/$version"
    cd "$work/$version"
    "try_$1"
    echo "$1: the programs of $version run on this release"
done
