#!/usr/bin/env bash
# The procedures, in gimp-console.
set -uo pipefail
# shellcheck source=tests/support/gimp.sh
. tests/support/gimp.sh

# The last count in a NumPy file.
last_count_is() {
    [ "$(tail -c 4 "$1" | od -An -tu4 | tr -d ' ')" = "$2" ]
}

bad_override_is_named() {
    FRACTAL_LAYER_ISA=mmx batch '(refused (lambda () (plug-in-fractal-layer-new-image 1 9 9 ""))
                                          "FRACTAL_LAYER_ISA" "mmx" "baseline")'
}

"$BUILD/tests/plugin/wide-profile" wide.icc
run_scheme_tests layers.scm
run_scheme_tests pixels.scm
mkdir folder
run_scheme_tests traps.scm
check "save-data writes counts" last_count_is data.npy 3
check "save-grid writes counts" last_count_is grid.npy 2
check "an unknown instruction set is refused" bad_override_is_named

use_german
run_scheme_tests gradients.scm -d

check "no sanitizer reported anything" no_sanitizer_report
finish
