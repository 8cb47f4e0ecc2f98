#!/usr/bin/env bash
# The dialog where it meets GIMP's undo, channels and files, in real GIMP.
set -uo pipefail
# shellcheck source=tests/ui/common.sh
. tests/ui/common.sh

# The dialog's own copy is a newer image, so the one under test is kept by its ID.
IMAGE=image TOP="(car (layers-of image))"
new_image() { scheme "(set! image (car (gimp-image-new $1 $2 RGB))) (set! window (car (gimp-display-new image)))"; }
close_image() { scheme '(gimp-display-delete window)'; }

# Once a layer has been scaled, its saved digest cannot show so small a mark.
spares_fresh_paint() {
    new_image 500 300 && scheme '(gimp-image-select-rectangle image 2 0 0 250 300) (render image "preset=spiral")
        (gimp-selection-none image) (gimp-image-scale image 600 360) (gimp-context-set-brush-size 2)' &&
        from_menu && redraws fill v 0.5 &&
        scheme "(gimp-pencil $TOP 2 #(9 9)) (set! kept (pixel $TOP 9 9)) (gimp-layer-set-offsets $TOP 4 5)" &&
        close_dialog alt+o && has_layers 2 && top_has '"view-height=0.5\n"' &&
        scheme "(same (pixel (cadr (layers-of image)) 9 9) kept) (same (gimp-drawable-offsets $TOP) '(4 5))
                (same (map (lambda (x) (pixel (car (gimp-layer-get-mask $TOP)) x 9)) '(9 500)) '((255) (0)))"
}

outlasts_an_undo() {
    reshow && redraws fill v 0.25 && activate 'GIMP$' && keys ctrl+z && has_layers 1 && close_dialog alt+o &&
        has_layers 2 && top_has '"view-height=0.25\n"'
}

# A draft that has an error holds OK back, so it must be there again before it can be mended.
brings_typed_lines_back() {
    reshow && paste 'fractal=custom' && keys alt+p && click_at 1100 300 && keys ctrl+a BackSpace &&
        xdotool type --delay 5 'z=z^3+pixel,|z|<(5' && redraws keys ctrl+z && redraws keys ctrl+y && keys ctrl+End &&
        redraws xdotool type ')' && eventually has_key '^code=z=z^3+pixel,|z|<(5)$'
}

spares_a_picture() {
    cp leaf.png before.png && keys ctrl+shift+s && activate 'Save Fractal' && keys ctrl+a &&
        type_path leaf.png && sleep 0.5 && keys alt+r && activate Information && keys Escape &&
        eventually lacks_window Information && cmp leaf.png before.png
}

names_the_trap() {
    activate "$DIALOG" && paste 'image-file=leaf.png' && grep -qF "read from $PWD/leaf.png" desktop.log &&
        close_dialog Escape
}

# The new layer goes over a gray one, and under a green one that covers the top.
minds_channels() {
    close_image && new_image 640 360 &&
        scheme "(let ((ground (add-flat image 640 360 '(128 128 128))))
                  (add-flat image 640 60 '(0 255 0))
                  (gimp-image-set-active-layer image ground))
                (gimp-item-set-visible (car (gimp-selection-save image)) TRUE)" &&
        from_menu && paste 'gradient=#c04000; inside=#c04000' && shows_color 100 100 '0 255 0' &&
        shows_color 100 400 '192 64 0' && close_dialog alt+o && has_layers 3 &&
        scheme '(has (recipe-of (cadr (layers-of image))) "#c04000")'
}

outlasts_its_image() {
    reshow && redraws fill v 0.125 && close_image && close_dialog alt+o &&
        soon '(same (car (gimp-image-list)) 1) (set! image (vector-ref (cadr (gimp-image-list)) 0))' &&
        top_has '"view-height=0.125\n"'
}

peak_memory() { awk '/^VmHWM/ { print $2 }' "/proc/$GIMP_PID/status"; }

# The large layer has 24 MB, and would have 1100 if it were enlarged with the small one.
previews_a_small_layer() {
    local before
    new_image 120 80 && scheme "(render image \"gradient=transparent,transparent\") (gimp-image-resize image 3000 2000 900 700)
        (let ((ground (add-flat image 3000 2000 '(0 0 255))))
          (gimp-item-set-lock-content ground TRUE)
          (gimp-image-lower-item image ground)
          (gimp-image-set-active-layer image $TOP))" && before=$(peak_memory) && from_menu &&
        shows_color 100 100 '0 0 255' && close_dialog Escape && [ $(($(peak_memory) - before)) -lt 300000 ]
}

opens_the_first_picture() {
    printf 'a { type=ant }\nb { maxiter=77 }\nc { maxiter=88 }' >three.par &&
        open_dialog start_scheme '(set! image (car (gimp-file-load RUN-INTERACTIVE "three.par" "three.par")))' &&
        eventually has_window '^three.par' && close_dialog alt+o && eventually test -f answered &&
        top_has '"max-iterations=77\n"'
}

"$BUILD/ui/command/fractal-layer" render preset=spiral --size 9x9 -o leaf.png
start_desktop
start_gimp
scheme "(eval '(begin (define kept #f) (define image #f) (define window #f)) (interaction-environment))"
check "OK spares what was painted while the dialog was open" spares_fresh_paint
check "and draws its picture after the layer's creation was undone" outlasts_an_undo
check "Ctrl+Y brings back a formula that had an error" brings_typed_lines_back
check "Save does not write a recipe over a picture" spares_a_picture
check "the dialog says which file it read for a trap" names_the_trap
check "an active, visible channel neither moves the layer nor tints the preview" minds_channels
check "OK makes a new image if its own was closed" outlasts_its_image
check "a small layer in a large image costs little" previews_a_small_layer
check "File > Open starts on a collection's first picture" opens_the_first_picture
stop_gimp
check "there was no warning or crash" no_warning
check "no sanitizer reported anything" no_sanitizer_report
finish
