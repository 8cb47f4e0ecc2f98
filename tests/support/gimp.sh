# shellcheck shell=bash
# Real GIMP, with a build installed in a throwaway profile. Source it with BUILD set.

# shellcheck source=build-aux/profile.sh
. build-aux/profile.sh
# shellcheck source=tests/support/tap.sh
. tests/support/tap.sh

export LC_ALL=C.UTF-8
# libgimp never frees its own data. Reports go to files, since GIMP survives a plug-in's death.
use_throwaway_profile "${BUILD:?}"
export ASAN_OPTIONS=detect_leaks=0:log_path=$SCRATCH/sanitizer
export UBSAN_OPTIONS=halt_on_error=1:log_path=$SCRATCH/sanitizer
cp tests/support/harness.scm tests/plugin/*.scm "$SCRATCH"
cd "$SCRATCH" || exit 1

# batch SCHEME [GIMP-OPTION...]: fails if the Scheme code does.
batch() {
    rm -f finished
    gimp-console -i -f "${@:2}" -b "(begin (load \"harness.scm\") $1 (touch \"finished\"))" \
        -b '(gimp-quit 0)' >gimp.log 2>&1
    [ -f finished ] || { cat gimp.log >&2 && return 1; }
}

# run_scheme_tests FILE [GIMP-OPTION...]: reports each (test ...) in the file.
run_scheme_tests() {
    local verdict description

    : >results
    check "$1 runs to its end" batch "(run-tests \"$1\")" "${@:2}"
    while read -r verdict description; do
        check "$description" [ "$verdict" = pass ]
    done <results
}

no_sanitizer_report() {
    ! cat "$SCRATCH"/sanitizer.* >&2 2>/dev/null
}

use_german() {
    mkdir -p locales
    localedef -i de_DE -f UTF-8 locales/de_DE.UTF-8
    export LOCPATH=$SCRATCH/locales LC_ALL=de_DE.UTF-8
}
