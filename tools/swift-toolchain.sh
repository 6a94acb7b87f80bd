#!/bin/sh
# Provides Swift to the tests.
#
#   swift-toolchain.sh install        does nothing if Swift is on PATH or already installed
#   swift-toolchain.sh run COMMAND    runs COMMAND where `swift` is on PATH
#
# Debian 12 has no Swift, so it goes into a Debian 13 chroot in the user's cache, which
# takes root or sudo, and debootstrap. There COMMAND sees the checkout, the target directory and
# the temporary directory at their usual paths.
set -eu

root="${XDG_CACHE_HOME:-$HOME/.cache}/revca/swift-trixie"
ready="$root/.ready"

# As root, with mounts that vanish when the command ends.
isolated() {
    if [ "$(id -u)" -eq 0 ]; then unshare --mount "$@"; else sudo unshare --mount "$@"; fi
}

# enter UID:GID COMMAND...: runs in the chroot, sharing the directories in $shared, one a line.
enter() {
    # shellcheck disable=SC2016
    isolated sh -euc '
        root=$1 shared=$2 user=$3
        shift 3
        printf "%s\n" /proc /dev "$shared" | while read -r directory; do
            [ -n "$directory" ] || continue
            mkdir -p "$root$directory"
            mount --rbind "$directory" "$root$directory"
        done
        exec chroot --userspec="$user" "$root" env -i PATH=/usr/sbin:/usr/bin LANG=C.UTF-8 "$@"
    ' sh "$root" "${shared:-}" "$@"
}

debian_mirror() {
    # shellcheck disable=SC2016
    apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | head -n 1
}

install() {
    mkdir -p "$(dirname "$root")"
    exec 9>"$root.lock"
    flock 9
    [ ! -e "$ready" ] || return 0

    [ -n "$(debian_mirror)" ] || isolated apt-get update -qq
    mirror=$(debian_mirror)
    if [ -z "$mirror" ]; then
        echo "$0: apt knows no Debian mirror: put swift on PATH" >&2
        exit 1
    fi
    isolated rm -rf --one-file-system "$root"
    isolated debootstrap --variant=minbase trixie "$root" "$mirror"
    enter 0:0 DEBIAN_FRONTEND=noninteractive http_proxy="${http_proxy:-}" https_proxy="${https_proxy:-}" \
        apt-get install -qq --no-install-recommends \
        -o Dpkg::Options::=--force-unsafe-io -o Dpkg::Use-Pty=0 \
        swiftlang swiftlang-dev libc6-dev libstdc++-14-dev g++ git
    enter 0:0 sh -c 'apt-get clean && swift --version'
    isolated touch "$ready"
}

run() {
    if [ ! -e "$ready" ]; then
        echo "$0: no Swift: put swift on PATH, or run \`$0 install\`" >&2
        exit 1
    fi
    checkout=$(cd "$(dirname "$0")/.." && pwd)
    target=$(realpath -m "${CARGO_TARGET_DIR:-$checkout/target}")
    temporary=${TMPDIR:-/tmp}
    mkdir -p "$target/swift/home"
    shared=$(printf '%s\n' "$temporary" "$checkout" "$target")
    enter "$(id -u):$(id -g)" HOME="$target/swift/home" TMPDIR="$temporary" env -C "$PWD" "$@"
}

action=${1:-}
case $action in
install | run) shift ;;
*)
    echo "usage: $0 install | run COMMAND..." >&2
    exit 2
    ;;
esac
if ! command -v swift >/dev/null; then
    "$action" "$@"
elif [ "$action" = run ]; then
    exec "$@"
fi
