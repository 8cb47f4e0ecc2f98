#!/usr/bin/env bash
# Keeps the manual and the list of translatable files true to the source.
# Usage: check.sh KEY-REFERENCE-PROGRAM
set -uo pipefail
# shellcheck source=tests/support/tap.sh
. tests/support/tap.sh

key_reference_is_true() {
    diff <("$1") <(sed -n '/^| Key | Meaning /,/^$/p' docs/recipes.md | sed '/^$/d') >&2
}

procedures_are_documented() {
    local name status=0

    while read -r name; do
        grep -q -- "\`plug-in-fractal-layer$name\`" docs/scripting.md || status=1
    done < <(sed -n 's/.*{PLUGIN_PROCEDURE "\(-[a-z-]*\)".*/\1/p' plugin/procedures.c)
    return "$status"
}

translatable_files_are_listed() {
    diff <(grep -rlE '(\b(N?_|ngettext)\(|_")' core plugin ui 2>/dev/null | sort) \
        <(sort po/POTFILES) >&2
}

# Each catalogue has every message of the source, with the right placeholders.
translations_are_complete() {
    local template language status=0
    template=$(mktemp)

    xgettext --from-code=UTF-8 -k_ -kN_ -kg_dngettext:2,3 -f po/POTFILES -o "$template"
    while read -r language; do
        msgcmp "po/$language.po" "$template" && msgfmt -c -o /dev/null "po/$language.po" || status=1
    done <po/LINGUAS
    rm "$template"
    return "$status"
}

# Prints the name of each that does not.
core_files_start_with_a_comment() {
    find core -name '*.[ch]' -exec awk 'FNR == 1 && !/^\/[*\/]/ { print FILENAME; bare = 1 } END { exit bare }' {} + >&2
}

check "the translations are complete" translations_are_complete
check "the key reference is what $(basename "$1") prints" key_reference_is_true "$1"
check "every procedure is in the scripting manual" procedures_are_documented
check "po/POTFILES lists the files with translatable text" translatable_files_are_listed
check "every C file of the core starts with a comment" core_files_start_with_a_comment
finish
