#!/usr/bin/env bash
# Usage: run.sh BUILD [BENCHMARK...]
set -euo pipefail
# shellcheck source=build-aux/profile.sh
. build-aux/profile.sh
# shellcheck source=build-aux/packages.sh
. build-aux/packages.sh

build=$(realpath "$1")
shift
[ $# -gt 0 ] || set -- escape formulas gimp density flames deep film peers solids interior antialias dive dialog

bench_gimp() (
    use_throwaway_profile "$build"
    LC_ALL=C gimp-console -i -f -b '(load "tests/bench/gimp.scm")' -b '(gimp-quit 0)' 2>&1 |
        sed -n 's/^script-fu-Warning: //p' | grep .
)

# Mandelbulber fills its home with folders.
bench_solids() (
    HOME=$(mktemp -d)
    trap 'rm -rf "$HOME"' EXIT
    QT_QPA_PLATFORM=offscreen "$build/tests/bench/bench" solids
)

for name; do
    case $name in
    gimp) bench_gimp ;;
    dialog) need_packages "${TEST_PACKAGES[@]}" && BUILD=$build tests/bench/dialog.sh ;;
    peers) need_packages gmic fractalnow && "$build/tests/bench/bench" peers ;;
    flames) need_packages flam3-utils && "$build/tests/bench/bench" flames ;;
    solids) need_packages mandelbulber2 && bench_solids ;;
    *) "$build/tests/bench/bench" "$name" ;;
    esac
    echo
done
