#!/usr/bin/env bash
# XCF files that releases saved. Each folder is named after a release's commit, and never changes.
set -uo pipefail
files=$PWD/tests/released
# shellcheck source=tests/support/gimp.sh
. tests/support/gimp.sh

for release in "$files"/*; do
    xz -dc "$release/layers.xcf.xz" >"${release##*/}.xcf"
done
run_scheme_tests released.scm
check "every layer was tried" [ "$(wc -l <results)" = 53 ]
finish
