#!/usr/bin/env bash
# Fractal Explorer's presets, against its own pictures of them.
set -uo pipefail
# shellcheck source=tests/support/gimp.sh
. tests/support/gimp.sh

run_scheme_tests explorer.scm
finish
