#!/usr/bin/env bash
# The command against the plug-in, and its gradients against GIMP's own.
set -uo pipefail
# shellcheck source=tests/support/gimp.sh
. tests/support/gimp.sh
PATH=$BUILD/ui/command:$PATH

pixels_of() { tiffinfo -d "$1" | grep '^ [0-9a-f][0-9a-f] '; }

# Each line of the list is a recipe.
same_files() {
    local recipe n=0 status=0

    batch "$(awk '{ printf "(plug-in-fractal-layer-save-image 1 \"%s\" 200 12 \"%d.tif\")\n", $0, NR }' "$1")" || return
    while IFS= read -r recipe; do
        n=$((n + 1))
        if ! fractal-layer render "$recipe" --size 200x12 -o ours.tif || ! cmp <(pixels_of "$n.tif") <(pixels_of ours.tif) >&2; then
            echo "$recipe differs" >&2
            status=1
        fi
    done <"$1"
    [ "$n" -gt 20 ] && [ -n "$(pixels_of ours.tif)" ] && return "$status"
}

same_names() {
    batch '(call-with-output-file "names.txt" (lambda (port)
             (for-each (lambda (name) (display name port) (newline port)) (cadr (gimp-gradients-get-list "")))))' &&
        grep -qx 'Twin #2' names.txt && diff <(sort names.txt) <(fractal-layer list gradients | sort) >&2
}

# GIMP keeps no profile that it knows for its own, and asks about any that it keeps.
opens_without_a_question() {
    fractal-layer render '' --size 9x9 --depth "$1" -o own.tif && tiffinfo own.tif | grep -q 'ICC Profile' &&
        batch '(same (car (gimp-image-get-color-profile (car (gimp-file-load 1 "own.tif" "own.tif")))) 0)'
}

opens_as_a_recipe() {
    fractal-layer render preset=spiral gradient=Golden --size 9x9 -o stored.png &&
        batch '(same (plug-in-fractal-layer-load-recipe 1 "stored.png")
                     (begin (plug-in-fractal-layer-save-recipe 1 "preset=spiral; gradient=Golden" "a.fractal")
                            (plug-in-fractal-layer-load-recipe 1 "a.fractal")))'
}

# Every way of blending, in each colour space, with each kind of end.
for n in {0..17}; do
    printf 'GIMP Gradient\nName: Blend %d\n1\n0 0.3 1 0.9 0.2 0.1 1 0.1 0.5 0.8 0.4 %d %d %d %d\n' \
        "$n" $((n % 6)) $((n / 6)) $((n % 4 == 3 ? n % 5 : 0)) $((n % 4 == 1 ? n % 5 : 0)) >"$GIMP2_DIRECTORY/gradients/$n.ggr"
done
# odd_gradient FILE TEXT: GIMP takes some of these, and refuses others.
odd_gradient() { printf 'GIMP Gradient%b\n' "${2//COLORS/0.$((++n)) 0 0 1 0 0 1 1}" >"$1.ggr"; }
mkdir first second
odd_gradient second/tails ' v2\nName: Tails\n1 segment\n0 0.5 1 COLORS 0 0 # red'
odd_gradient second/a-gap '\nName: Twin\n2\n0 0.2 0.4 COLORS 0 0\n0.5 0.6 1 COLORS 0 0'
odd_gradient second/midpoint '\nName: Midpoint\n1\n0 1.5 1 COLORS 0 0'
odd_gradient second/nameless '\n1\n0 0.5 1 COLORS 0 0'
for name in Twin Twin 'Twin #1' Golden Custom; do
    odd_gradient "second/twin-$n" "\nName: $name\n1\n0 0.5 1 COLORS 0 0"
done
odd_gradient first/unused '\nName: Unused\n1\n0 0.5 1 COLORS 0 0'
export OWN_FOLDER=$PWD
cat >"$GIMP2_DIRECTORY/gimprc" <<'END'
(gradient-path "${OWN_FOLDER}/first")
(undo-levels 5) (gradient-path
    "${OWN_FOLDER}/second:${gimp_dir}/gradients:${gimp_data_dir}/gradients")
# (gradient-path "/nowhere")
END
fractal-layer list gradients | sed 's/^/center-re=2; view-height=0.2; repeat=none; gradient=/' >gradients.txt
fractal-layer list keys | sed -n 's/^fractal .*one of \(.*\))/\1/p' | tr -d ' ' | tr , '\n' |
    sed 's/^/samples=2e4; steps=50; fractal=/' >types.txt
fractal-layer render preset=spiral --size 40x40 -o trap.png
echo 'image-file=trap.png' >>types.txt
echo "gradient=$GIMP2_DIRECTORY/gradients/7.ggr" >>types.txt

check "it finds the gradients that GIMP does" same_names
check "every gradient has GIMP's colours" same_files gradients.txt
check "every type has the plug-in's pixels" same_files types.txt
check "GIMP has no question about the profile of a TIFF" opens_without_a_question 8
check "nor about that of one of floats" opens_without_a_question float
check "the plug-in opens the command's picture as a recipe" opens_as_a_recipe
finish
