#!/usr/bin/env bash
# XCF files that releases saved. Each is named after the release's commit, and never changes.
set -uo pipefail
files=$PWD/tests/plugin/released
# shellcheck source=tests/support/gimp.sh
. tests/support/gimp.sh

cp "$files"/*.xcf.xz .
check "the files unpack" xz -d ./*.xcf.xz
run_scheme_tests released.scm
check "every layer was tried" [ "$(wc -l <results)" -ge 30 ]
finish
