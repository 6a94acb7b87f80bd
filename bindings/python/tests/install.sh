#!/bin/sh
# Installs the package by one route, into a new environment outside the checkout, and runs the manual's
# sample there. The routes are wheel, sdist and git; the last two take what is committed.
# With `test` or `bench` after it, that is run there too.
set -eu
route=$1 job=${2:-}
root=$(cd "$(dirname "$0")/../../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
python3 -m venv environment
PATH=$work/environment/bin:$PATH
export PIP_QUIET=1 PIP_DISABLE_PIP_VERSION_CHECK=1 PYTHONDONTWRITEBYTECODE=1

case $route in
wheel)
    pip wheel --wheel-dir . "$root"
    pip install --no-index revca-*-abi3-*.whl
    ;;
sdist)
    pip install maturin
    (cd "$root" && maturin sdist --out "$work")
    env -u CARGO_TARGET_DIR pip install revca-*.tar.gz
    ;;
git) env -u CARGO_TARGET_DIR pip install "git+file://$root" ;;
*) echo "no route is named $route" >&2 && exit 2 ;;
esac
python "$root/examples/python/tour.py"
echo "Python: installed by $route, the sample runs"

[ -n "$job" ] || exit 0
pip install --no-compile --requirement "$root/bindings/python/tests/requirements.txt"
case $job in
test)
    pytest --quiet -p no:cacheprovider "$root/bindings/python/tests"
    python -m mypy.stubtest --allowlist "$root/bindings/python/tests/unstubbed.txt" revca
    mypy --strict "$root/examples/python/tour.py" "$root/benches/galois_race.py"
    ;;
bench) python "$root/benches/galois_race.py" ;;
*) echo "no job is named $job" >&2 && exit 2 ;;
esac
