#!/usr/bin/env bash
# The dialog, in real GIMP.
set -uo pipefail
# shellcheck source=tests/ui/common.sh
. tests/ui/common.sh

choose_a_gradient() {
    point_at 120 60 && redraws xdotool click 1
}

creates_an_image() {
    open_dialog run_action F4 'GNU Image' &&
        keys alt+w ctrl+a 6 4 0 Tab ctrl+a 3 6 0 && close_dialog alt+o && has_layers 1 &&
        scheme "(same (append (gimp-image-width $IMAGE) (gimp-image-height $IMAGE)) '(640 360))"
}

adds_a_layer() {
    scheme "(gimp-item-detach-parasite $TOP \"fractal-layer-recipe\")" && from_menu &&
        redraws keys alt+f Down Down && fill v 2,5 && point_at 400 330 && redraws xdotool click 1 &&
        keys alt+g && activate 'Fractal Gradient' && choose_a_gradient &&
        close_dialog alt+o && has_layers 2 && top_has '"fractal=tricorn" "view-height=1\n"' &&
        scheme "(same (contains? (recipe-of $TOP) \"Fractal Dawn\") #f)"
}

undoes_once() {
    activate 'GIMP$' && keys ctrl+z && has_layers 1 && keys ctrl+y && has_layers 2
}

repeats() {
    activate 'GIMP$' && keys ctrl+f && has_layers 3 && top_has '"fractal=tricorn"'
}

cancels() {
    scheme "(gimp-image-clean-all $IMAGE)" && reshow && redraws keys plus &&
        close_dialog Escape && scheme "(same (gimp-image-is-dirty $IMAGE) '(0))"
}

keeps_the_recipe_to_the_letter() {
    local odd='center-re=-0.1000000000000000000000000001230; cycles=1.23456789; rotation=720.5'

    scheme "(render $IMAGE \"$odd\") (set! kept (recipe-of $TOP)) (gimp-image-clean-all $IMAGE)" &&
        reshow && close_dialog alt+o && soon "(same (gimp-image-is-dirty $IMAGE) '(1))" &&
        has_layers 4 && scheme "(same (recipe-of $TOP) kept)"
}

updates_and_undoes_once() {
    scheme "(gimp-image-select-rectangle $IMAGE 2 5 5 9 9) (gimp-selection-save $IMAGE)
            (gimp-image-set-active-layer $IMAGE $TOP) (set! kept (sample $TOP))" && reshow &&
        redraws fill v 0.5 && close_dialog alt+o && top_has '"view-height=0.5\n"' && has_layers 4 &&
        activate 'GIMP$' && keys ctrl+z && soon "(same (sample $TOP) kept)" &&
        top_has '"view-height=2.6\n"' &&
        scheme "(same (gimp-selection-bounds $IMAGE) '(1 5 5 14 14)) (gimp-selection-none $IMAGE)
                (same (gimp-image-get-active-drawable $IMAGE) (list $TOP))"
}

returns_to_what_was_left() {
    reshow && redraws fill v 0.125 && close_dialog Escape && reshow && redraws keys alt+Left &&
        close_dialog alt+o && top_has '"view-height=0.125\n"' && activate 'GIMP$' && keys ctrl+z &&
        top_has '"view-height=2.6\n"'
}

spares_paint() {
    scheme "(gimp-pencil $TOP 2 #(9 9)) (set! kept (list $TOP (pixel $TOP 9 9)))" && reshow &&
        close_dialog alt+o && has_layers 5 && scheme "(same (pixel (car kept) 9 9) (cadr kept))" &&
        scheme "(gimp-image-remove-layer $IMAGE (car kept))"
}

holds_back_a_bad_value() {
    reshow && fill e nonsense && keys alt+o && sleep 1 && has_window "$DIALOG" &&
        redraws fill e -0,25 && keys alt+w && close_dialog alt+o && has_layers 5 &&
        top_has '"center-re=-0.25\n"'
}

picks_a_julia_set_and_goes_back() {
    reshow && keys alt+j && point_at 300 300 && redraws xdotool click 1 && keys ctrl+shift+c &&
        eventually clipboard_has fractal=julia && redraws keys alt+Left && keys ctrl+shift+f &&
        eventually clipboard_has 'new-image.*fractal=mandelbrot' &&
        scheme "(set! kept $(xclip -o -selection clipboard))" && close_dialog Escape &&
        scheme "(same (sample (cadr kept)) (begin (gimp-image-delete (car kept)) (sample $TOP)))"
}

# The button may not be there yet.
clicks_for_a_path() {
    point_at 780 62 && xdotool click 1 && sleep 0.5 && scheme "(same (> (car (gimp-image-get-vectors $IMAGE)) 0) #t)"
}

adds_an_orbit_as_a_path() {
    reshow && point_at 240 28 && xdotool click 1 && sleep 0.5 && eventually clicks_for_a_path &&
        close_dialog Escape
}

saves_and_opens() {
    "$BUILD/ui/command/fractal-layer" render power=7 --size 9x9 -o seven.png
    reshow && keys ctrl+shift+s && choose_file 'Save Fractal' mine.kfr ctrl+a && eventually test -s mine.kfr &&
        keys ctrl+shift+o && choose_file 'Open Fractal' seven.png ctrl+l && close_dialog alt+o &&
        top_has '"power=7\n"'
}

edits_a_formula() {
    reshow && paste 'fractal=phoenix' && keys alt+p && point_at 1000 282 && redraws xdotool click 1 &&
        point_at 1100 320 && xdotool click 1 && keys ctrl+a && redraws xdotool type --delay 5 'z=pixel:z=z^2+p4,|z|<4' &&
        shows p4-re -1 1 && sleep 0.5 && drag 1190 369 1210 359 && shows p4-re 0.02 0.05 && shows p4-im 0.01 0.02 &&
        point_at 1100 320 && xdotool click 1 type ')' && keys alt+o && sleep 1 && has_window "$DIALOG" &&
        keys BackSpace ctrl+shift+f && eventually clipboard_has 'code=z=pixel:z=z^2+p4,|z|<4;' &&
        close_dialog Escape
}

chooses_an_entry_and_saves_its_gradient() {
    printf 'a { type=ant }\nb { maxiter=77 colors=z00<254>00z }' >two.par
    reshow && keys ctrl+shift+o && choose_file 'Open Fractal' two.par ctrl+l && activate '^two.par' &&
        point_at 190 90 && redraws xdotool click 1 && activate "$DIALOG" && shows max-iterations 76 78 &&
        keys ctrl+shift+g && activate 'Save as GIMP' && keys ctrl+a R a m p Return &&
        soon '(same (car (gimp-gradients-get-list "^Ramp$")) 1)' &&
        scheme '(same (cadr (gimp-gradient-get-uniform-samples "Ramp" 2 0)) #(1.0 0.0 0.0 1.0 0.0 0.0 1.0 1.0))' &&
        close_dialog Escape && eventually lacks_window '^two.par'
}

chooses_a_flame_and_saves_it() {
    printf '<flame gamma="%s"><xform weight="1" blur="1"/></flame>' 2 7 >two.flame
    reshow && keys ctrl+shift+o && choose_file 'Open Fractal' two.flame ctrl+l && activate '^two.flame' &&
        point_at 190 90 && redraws xdotool click 1 && activate "$DIALOG" &&
        keys ctrl+shift+s && choose_file 'Save Fractal' mine.flame ctrl+a &&
        eventually grep -qs '^<flame name="mine".* gamma="7"' mine.flame && close_dialog Escape
}

animates_in_one_step() {
    reshow && redraws keys plus && keys alt+z Tab 4 && close_dialog alt+o && has_layers 9 &&
        activate 'GIMP$' && keys ctrl+z && has_layers 5
}

explores_a_solid() {
    reshow && paste 'preset=mandelbulb; azimuth=0; antialias=1' && redraws drag 300 330 400 330 &&
        shows azimuth -45 -20 && redraws drag 300 330 500 330 ctrl && shows light-azimuth 0 50 &&
        point_at 420 330 && redraws xdotool click 1 && shows distance 2.4 3.2 &&
        redraws keys alt+Left && shows distance 3.5 3.7 && keys alt+e Tab 4 && close_dialog alt+o &&
        has_layers 9 && scheme "(define (azimuth n) (number-of (recipe-of (list-ref (layers-of $IMAGE) n)) \"azimuth\"))
            (same (round (- (azimuth 0) (azimuth 1))) 90.0)" && activate 'GIMP$' && keys ctrl+z && has_layers 5
}

survives_quick_zooms() {
    reshow && paste 'center-re=-0.75; center-im=0.00001; view-height=1e-3; max-iterations=1e7' &&
        point_at 400 330 && xdotool click --repeat 50 --delay 15 4 && close_dialog Escape
}

reports_a_closed_image() {
    reshow && paste 'preset=seahorse-tail; antialias=8; antialias-threshold=0; max-iterations=1e6' &&
        keys alt+z Tab 9 9 && close_dialog alt+o && scheme "(gimp-image-clean-all $IMAGE)" &&
        activate 'GIMP$' && keys ctrl+w && eventually grep -q 'closed during the render' desktop.log
}

start_desktop
start_gimp
scheme "(eval '(define kept #f) (interaction-environment))"
check "File > Create makes an image when none is open" creates_an_image
check "the menu entry, a zoom, another type and gradient, and OK add a layer" adds_a_layer
check "that is one undo step" undoes_once
check "Repeat adds another" repeats
check "Cancel changes nothing" cancels
check "OK on an unchanged layer keeps its recipe" keeps_the_recipe_to_the_letter
check "an update is one undo step" updates_and_undoes_once
check "Back returns to what Escape left" returns_to_what_was_left
check "OK on a layer that was painted on adds another" spares_paint
check "a bad value holds OK back" holds_back_a_bad_value
check "the Julia picker, Back, and a copied call" picks_a_julia_set_and_goes_back
check "an orbit becomes a path" adds_an_orbit_as_a_path
check "Save, and Open on a picture from the command" saves_and_opens
check "a formula is typed, its parameter is dragged, and an error holds OK back" edits_a_formula
check "an entry is chosen by its thumbnail, and its colors become a gradient" chooses_an_entry_and_saves_its_gradient
check "a flame is chosen by its thumbnail, and saved for flam3" chooses_a_flame_and_saves_it
check "an animated zoom is one undo step" animates_in_one_step
check "a solid is orbited, lit and focused, and makes a turntable" explores_a_solid
check "50 quick zooms during a slow render, then Cancel" survives_quick_zooms
check "an image that is closed during a render is reported" reports_a_closed_image
stop_gimp
check "there was no warning or crash" no_warning
check "no sanitizer reported anything" no_sanitizer_report
finish
