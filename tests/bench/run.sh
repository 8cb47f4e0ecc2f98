#!/usr/bin/env bash
# Usage: run.sh BUILD [BENCHMARK...]
set -euo pipefail
# shellcheck source=build-aux/profile.sh
. build-aux/profile.sh

build=$1
shift
[ $# -gt 0 ] || set -- escape gimp density deep

bench_gimp() (
    use_throwaway_profile "$build"
    echo "In GIMP: a seahorse layer of 3840 x 2160"
    LC_ALL=C gimp-console -i -f -b '(load "tests/bench/gimp.scm")' -b '(gimp-quit 0)' 2>&1 |
        sed -n 's/^script-fu-Warning: //p' | grep .
)

for name; do
    case $name in
    gimp) bench_gimp ;;
    *) "$build/tests/bench/bench" "$name" ;;
    esac
    echo
done
