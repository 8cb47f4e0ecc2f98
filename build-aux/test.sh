#!/usr/bin/env bash
# Usage: test.sh AREA BUILD...
# Builds each folder and runs its tests of that area: a suite, a test, "lint", "tests" for every
# test, or "all" for both of the last two.
set -uo pipefail
area=$1
shift
passed=0 failed=0 skipped=0

check() {
    echo "== $1 ($SECONDS s)"
    shift
    if "$@"; then passed=$((passed + 1)); else failed=$((failed + 1)) && return 1; fi
}

c_files() {
    find core plugin ui tests -name "$1" -print0 2>/dev/null
}

check_format() {
    c_files '*.[ch]' | xargs -0 clang-format --dry-run --Werror
}

# In a number, 'l' looks like '1'.
check_suffixes() {
    ! c_files '*.[ch]' | xargs -0 grep -nP '(?<![\w%.#])(0[xX][\da-fA-F]+|\d[\d.]*([eE][-+]?\d+)?)[uU]?ll?[uU]?\b' | grep .
}

# A kernel is compiled for each instruction set, but linted for one. The small ones cover the rest.
list_commands() {
    ninja -C "$1" -t compdb c_COMPILER | jq 'group_by(.file) | map(
        if .[0].file | test("(sort|encode|colorize)-tmpl") then .[] else .[0] end)'
}

# Every check walks all that a file includes, and half of that is GLib's g_autoptr() functions for
# some 300 types. This copies the two headers that define them, with only the types that we use.
trim_glib_headers() {
    local header used
    used=$(c_files '*.[ch]' | xargs -0 grep -ohP 'g_auto\w*\(\K\w+' | sort -u | paste -sd '|')

    for header in {glib/glib,gio/gio}-autocleanups.h; do
        mkdir -p "$1/${header%/*}" &&
            grep -vP "^G_DEFINE_AUTOPTR_CLEANUP_FUNC *\((?!($used),).*\)$" \
                "$(pkg-config --variable=includedir gio-2.0)/glib-2.0/$header" >"$1/$header" || return
    done
}

check_tidy() {
    local folder
    folder=$(realpath "$1")/tidy

    trim_glib_headers "$folder" && list_commands "$1" >"$folder/compile_commands.json" || return
    c_files '*.c' | xargs -0 -n 4 -P "$(nproc)" nice -n 15 \
        clang-tidy --quiet -p "$folder" --extra-arg-before="-isystem$folder" 2>&1 |
        sed '/ warnings\? generated\.$/d'
}

finish_tidy() {
    wait "$tidy" || { cat "$tidy_log" && return 1; }
}

check_scripts() {
    find run .ci build-aux tests plugin -type f \( -name run -o -name '*.sh' \) -print0 |
        xargs -0 shellcheck -x
}

# Prints the area as an option of "meson test", which would succeed with a name that it does not know.
select_tests() {
    local list
    list=$(meson test -C "$1" --no-rebuild --list)

    if [ "$area" = all ] || [ "$area" = tests ]; then
        echo
    elif grep -qF ":$area / " <<<"$list"; then
        echo "--suite=$area"
    elif awk '{ print $NF }' <<<"$list" | grep -qxF -- "$area"; then
        echo "$area"
    else
        printf 'There is no area "%s". These are the suites and their tests:\n%s\n' "$area" "$list" >&2
        return 1
    fi
}

# run_suite BUILD SELECTION: adds up the cases inside the test programs, all of which speak TAP.
run_suite() {
    local log=$1/meson-logs/testlog.txt status=0 good skips bad

    rm -f "$log"
    # The tests of the dialog start first, and mostly wait, so there are more jobs than processors.
    meson test -C "$1" --no-rebuild --print-errorlogs --num-processes $(($(nproc) + 2)) ${2:+"$2"} || status=$?
    good=$(grep -c '^ok ' "$log")
    skips=$(grep -c '^ok .*# SKIP' "$log")
    bad=$(grep -c '^not ok ' "$log")
    # A program that crashed has failed without saying "not ok".
    if [ "$status" != 0 ] && [ "${bad:-0}" = 0 ]; then bad=1; fi
    passed=$((passed + good - skips)) skipped=$((skipped + skips)) failed=$((failed + bad))
}

tidy=
if [ "$area" = all ] || [ "$area" = lint ]; then
    check clang-format check_format
    check suffixes check_suffixes
    check shellcheck check_scripts
    # The linter takes whatever time the build and the tests leave. It needs a generated header.
    ninja -C "$1" --quiet core/fractal-resources.h
    check_tidy "$1" >"$1/tidy.log" &
    tidy=$! tidy_log=$1/tidy.log
fi
if [ "$area" != lint ]; then
    for build; do
        check "building $build" ninja -C "$build" --quiet || continue
        selection=$(select_tests "$build") || exit 2
        run_suite "$build" "$selection"
    done
fi
[ -z "$tidy" ] || check clang-tidy finish_tidy

echo "$passed passed, $failed failed, $skipped skipped"
[ "$failed" = 0 ]
