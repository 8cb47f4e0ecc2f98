#!/usr/bin/env bash
# The editor of a flame's transforms, in real GIMP.
set -uo pipefail
# shellcheck source=tests/ui/common.sh
. tests/ui/common.sh

# The origin is at (409, 325) in the dialog, and a unit is 124 pixels.
FLAME='fractal=flame; view-height=4; flip=false; samples=100000; '
FLAME+='transforms=xform linear=1 coefs=1 0 0 1 0 0, xform linear=1 coefs=0.5 0 0 0.5 -1 -1'
has_row() { eventually has_key "$1"; }
nudge_redraws() { xdotool mousemove_relative 0 1 && frames_past "$1"; }

# The pause is longer than the one that ends other steps of the history.
drags_in_one_step() {
    point_at 440 295 && xdotool keydown ctrl mousedown 1 && eventually nudge_redraws "$(frames)" && sleep 0.8 &&
        point_at 502 295 && xdotool mouseup 1 keyup ctrl && has_row 'coefs=1 0 0 1 0.5 0 ' &&
        redraws keys ctrl+z && has_row 'coefs=1 0 0 1 0 0 '
}

pans_elsewhere() {
    drag 100 150 224 150 && shows center-re -1.01 -0.99 && redraws keys ctrl+z
}

# A click on the second triangle opens its controls, where "linear" is a button.
swaps_a_variation() {
    click_at 300 435 && click_at 855 429 && activate 'In Place of linear' && redraws xdotool type juliasc &&
        keys Return && activate "$DIALOG" && has_row ' -1 -1 juliascope=1 juliascope_power=3 '
}

keeps_a_typed_weight() {
    click_at 1150 366 && keys ctrl+a && xdotool type 5 && redraws click_at 900 271 && has_row '^xform weight=5 '
}

adds_a_symmetry() {
    click_at 1199 275 && redraws keys Down Down Return && has_row '^symmetry 3'
}

edits_its_layer() {
    close_dialog alt+o && eventually test -f answered && top_has '"symmetry 3"' && from_menu && keys alt+p &&
        redraws click_at 1199 334 && close_dialog alt+o && has_layers 1 &&
        soon "(same (contains? (recipe-of $TOP) \"linear=1\") #f)"
}

# This flame lies at 5, far outside the view that the keys' defaults give.
zooms_from_the_whole_flame() {
    from_menu && paste 'fractal=flame; samples=1e4; center-re=5; view-height=0.1; transforms=xform square=1 post=1 0 0 1 5 0' &&
        keys alt+z Tab Tab 2 && close_dialog alt+o && has_layers 3 &&
        soon "(has (recipe-of (cadr (layers-of $IMAGE))) \"view-height=1.\")"
}

start_desktop
start_gimp
open_dialog start_scheme "(plug-in-fractal-layer-new-image RUN-INTERACTIVE 160 100 \"$FLAME\")"
check "a drag moves a triangle, and is one step of the history" drags_in_one_step
check "a drag elsewhere pans" pans_elsewhere
check "a triangle's variation can be swapped for one that is searched for" swaps_a_variation
check "a typed number is kept when another row is clicked" keeps_a_typed_weight
check "the list adds a symmetry" adds_a_symmetry
check "a flame's layer opens again, and a transform can be removed" edits_its_layer
check "an animated zoom starts from the whole flame" zooms_from_the_whole_flame
stop_gimp
check "there was no warning or crash" no_warning
check "no sanitizer reported anything" no_sanitizer_report
finish
