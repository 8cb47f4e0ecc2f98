#!/usr/bin/env bash
# A folder of the core may include only itself and the floors below it. The floors are those of the
# table in docs/architecture.md, highest first.
set -uo pipefail
# shellcheck source=tests/support/tap.sh
. tests/support/tap.sh

# Prints each include in the folder's C files that breaks the rule, and each folder with no floor.
find_breaches() {
    (cd "$1" && grep -rH --include='*.[ch]' '^#include "[a-z-]*/' -- */) |
        awk -F '[/"]' -v table=<(sed -n '/^| Floor /,/^$/p' docs/architecture.md) '
            BEGIN {
                while ((getline row < table) > 0) {
                    depth++
                    split(row, cells, "|")
                    for (i = split(cells[2], names, "`"); i > 0; i--)
                        if (sub("/$", "", names[i])) floor[names[i]] = depth
                }
            }
            {
                split($0, quoted, "\"")
                split(quoted[2], path, "/")
                if (!($1 in floor) || (path[1] != $1 && floor[path[1]] <= floor[$1])) print
            }'
}

is_in_order() { ! find_breaches core | grep . >&2; }

# catches FILE INCLUDE
catches() {
    local copy status
    copy=$(mktemp -d)

    mkdir -p "$copy/$(dirname "$1")" && echo "#include \"$2\"" >"$copy/$1"
    find_breaches "$copy" | grep -q "$2"
    status=$?
    rm -r "$copy"
    return "$status"
}

# Below the catalog, nothing can look a key up by its name.
knows_no_recipe() {
    ! grep -rnE 'FractalRecipe|fractal_recipe_' core --include='*.[ch]' |
        grep -vE '^core/(catalog/|formats/|fractal-layer.h)' >&2
}

knows_no_gimp() { ! grep -rnE '#include *<(gtk|libgimp|gegl)' core ui/model >&2; }

check "no floor includes a higher one" is_in_order
check "an include of a higher floor would be caught" catches plane/view.c catalog/recipe.h
check "so would one of a neighbour" catches density/orbits.c escape/kernels.h
check "and a folder with no floor" catches attic/old.c base/text.h
check "only the catalog and the formats know recipes" knows_no_recipe
check "the core and the dialog's model know no GIMP" knows_no_gimp
finish
