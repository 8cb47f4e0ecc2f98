#!/usr/bin/env bash
# The dialog with the mouse, over an image, in real GIMP. Places are in the window at its first size.
set -uo pipefail
# shellcheck source=tests/ui/common.sh
. tests/ui/common.sh

# Gray, with a green band on top along the upper edge. The left half is selected.
open_image() {
    scheme "(let* ((image (car (gimp-image-new 640 360 RGB)))
                   (add (lambda (name height color)
                          (let ((layer (car (gimp-layer-new image 640 height RGBA-IMAGE name 100 28))))
                            (gimp-image-insert-layer image layer 0 0)
                            (gimp-context-set-foreground color)
                            (gimp-drawable-fill layer FILL-FOREGROUND)
                            layer)))
                   (ground (add \"ground\" 360 '(128 128 128))))
              (add \"band\" 60 '(0 255 0))
              (gimp-image-set-active-layer image ground)
              (gimp-image-select-rectangle image 2 0 0 320 360)
              (gimp-display-new image))"
}

shows_the_image() {
    from_menu && paste 'gradient=#c04000; inside=#c04000' && shows_color 100 400 '192 64 0' &&
        shows_color 100 100 '0 255 0' && shows_color 700 400 '128 128 128' &&
        click_at 699 586 && shows_color 700 100 '192 64 0' && click_at 699 586
}

# Screen makes 255 - (255 - a) (255 - b) / 255 of 128 and each of 192, 64 and 0.
matches_the_result() {
    point_at 120 586 && redraws xdotool click 5 && shows_color 100 400 '224 160 128' &&
        close_dialog alt+o && has_layers 3 &&
        scheme "(let ((all (car (gimp-layer-new-from-visible $IMAGE $IMAGE \"all\"))))
                  (same (pixel all 70 250) '(224 160 128 255))
                  (gimp-item-delete all))
                (gimp-selection-none $IMAGE)" &&
        reshow && shows_color 100 400 '224 160 128' && shows_color 700 400 '128 128 128' &&
        drag 412 586 200 586 && shows_color 100 400 '128 128 128'
}

# The preview is 447 pixels high, with its middle at 409, 306.
pans_turns_and_boxes() {
    click_at 699 586 && paste 'center-re=0; view-height=4.47' && redraws drag 400 300 500 250 &&
        shows center-re -1.02 -0.98 && shows center-im -0.52 -0.48 &&
        redraws drag 559 306 409 156 ctrl && shows rotation -92 -88 &&
        redraws drag 359 256 459 356 shift && shows view-height 0.97 1.03
}

zooms_on_while_held() {
    point_at 409 306 && xdotool mousedown 1 sleep 2 mouseup 1 && shows view-height 0 0.9 &&
        lacks_key '^view-height=0.4$'
}

drags_the_colors_and_undoes_all() {
    redraws drag 960 205 1003 205 && shows offset -0.3 -0.2 && redraws keys ctrl+z &&
        shows offset -0.001 0.001 && redraws keys ctrl+z && shows view-height 0.97 1.03 &&
        redraws keys ctrl+y && shows view-height 0 0.9
}

dye() {
    scheme "(gimp-gradient-segment-set-left-color kept 0 '($1) 100)
            (gimp-gradient-segment-set-right-color kept 0 '($1) 100)"
}

follows_a_gradient() {
    scheme '(set! kept (car (gimp-gradient-new "Mine")))' && dye '255 0 0' && paste 'gradient=Mine' && shows_color 50 400 '255 0 0' &&
        dye '0 0 255' && shows_color 50 400 '0 0 255'
}

takes_one() { click_at 890 335 && lacks_key '^gradient=Fractal Dawn$'; }
takes_a_variation() {
    paste 'fractal=julia' && click_at 920 240 && eventually takes_one && has_key '^julia-re=-0.8$'
}

# The band is 10.7 times as wide as it is high.
traps_a_layer() {
    paste 'view-height=4.47; center-re=0' && click_at 1041 240 && redraws keys Tab Tab Tab Tab Down &&
        eventually has_key '^image-layer=band$' && shows_color 499 211 '0 255 0' &&
        redraws drag 499 211 409 256 && shows image-re -0.02 0.02 && shows image-im 0.48 0.52 &&
        redraws drag 729 226 569 241 && shows image-height 0.28 0.32 &&
        redraws drag 409 215 309 256 && shows image-angle 87 93 && close_dialog alt+o &&
        soon "(has (recipe-of (cadr (layers-of $IMAGE))) \"image-layer=band\")
              (same (gimp-layer-get-opacity (cadr (layers-of $IMAGE))) '(0.0))"
}

name_preset() { activate "$1" && keys ctrl+a && xdotool type "$2" && keys Return; }
PRESETS=$GIMP2_DIRECTORY/fractal-layer

keeps_presets() {
    reshow && click_at 1137 547 && name_preset 'Save Preset' First && eventually test -s "$PRESETS/First.fractal" &&
        activate "$DIALOG" && click_at 1181 547 && name_preset 'Rename Preset' Second &&
        eventually test -s "$PRESETS/Second.fractal" && activate "$DIALOG" && click_at 1209 547 &&
        activate Question && keys alt+d && eventually rmdir "$PRESETS" 2>/dev/null && activate "$DIALOG"
}

has_width() { xdotool getwindowgeometry "$ACTIVE" | grep -q "Geometry: $1x"; }
keeps_its_size() {
    xdotool windowsize "$ACTIVE" 1100 650 && eventually has_width 1100 && sleep 0.5 &&
        close_dialog Escape && reshow && has_width 1100 && close_dialog Escape &&
        soon '(same (car (gimp-image-list)) 1)'
}

start_desktop
start_gimp
scheme "(eval '(define kept #f) (interaction-environment))"
open_image
# The dialog's own copy is the newer image.
IMAGE=1
check "the preview stands among the layers, cut by the selection, or alone" shows_the_image
check "with a mode and an opacity, it is what GIMP then shows" matches_the_result
check "dragging pans, with Ctrl it turns, and with Shift it zooms to a box" pans_turns_and_boxes
check "a button that is held zooms on" zooms_on_while_held
check "the swatch shifts the colours, and Ctrl+Z undoes every change" drags_the_colors_and_undoes_all
check "the preview follows a gradient that is edited" follows_a_gradient
check "a click takes a variation" takes_a_variation
check "a layer is trapped, moved, scaled and turned" traps_a_layer
check "a preset is saved, renamed and deleted" keeps_presets
check "the window keeps its size, and leaves no image behind" keeps_its_size
stop_gimp
check "there was no warning or crash" no_warning
check "no sanitizer reported anything" no_sanitizer_report
finish
