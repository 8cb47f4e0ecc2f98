#!/usr/bin/env bash
# The time from input to the first new frame on the screen, in the real dialog.
set -uo pipefail
SCREEN=1600x1000
# shellcheck source=tests/support/desktop.sh
. tests/support/desktop.sh

# delays COUNT: the last ones, in milliseconds and in order.
delays() {
    sed -n 's/.*first frame of 800 x 600 after \([0-9]*\) us.*/\1/p' desktop.log | tail -n "$1" | sort -n |
        awk '{printf "%.0f\n", $1 / 1000}'
}

# median_delay COMMAND...
median_delay() {
    for _ in $(seq 15); do
        sleep 0.7
        redraws "$@" || return
    done
    echo "$(delays 15 | sed -n 8p) ms"
}

# One process makes all the moves, so that it takes no time from the dialog.
drag_round() {
    # shellcheck disable=SC2046 # each word is an argument
    xdotool mousedown 1 $(printf 'mousemove_relative 1 0 sleep 0.016 %.0s' $(seq 250)) mouseup 1
}

size_preview() {
    local width

    xdotool windowsize "$(find_window "$DIALOG")" 1200 860 && sleep 2
    width=$(sed -n 's/.*first frame of \([0-9]*\) .*/\1/p' desktop.log | tail -n 1)
    xdotool windowsize "$(find_window "$DIALOG")" $((2000 - width)) 860 && sleep 2
}

start_desktop 2>/dev/null
start_gimp
echo '(catch #f (plug-in-fractal-layer-new-image 0 800 600 "center-re=-0.743643887037151;
    center-im=0.131825904205330; view-height=2e-4; max-iterations=5000"))' >commands
eventually frames_past 0 && activate "$DIALOG" && size_preview && keys alt+l Tab && point_at 400 400

echo "The dialog, with seahorse at 800 x 600"
echo "a first new frame after a turn of the wheel: $(median_delay xdotool click 4)"
echo "new colours, anti-aliased: $(median_delay keys space)"
printf 'fractal=mandelbulb' | xclip -selection clipboard && redraws keys ctrl+shift+v &&
    redraws keys alt+Home && sleep 2 && drag_round
echo "a new frame while the default bulb is dragged: $(delays 60 | sed -n '30p') ms, at worst $(delays 60 | tail -n 1) ms"
flame='fractal=flame; view-height=4; flip=false; transforms=xform weight=0.4 coefs=0.6 0 0 0.6 -1.6 0 julian=1'
flame+=' julian_power=3 julian_dist=-1, xform color=1 coefs=0.7 0.4 -0.4 0.7 0.3 0 linear=1'
# The pointer is inside the first triangle, and takes it to the middle.
printf %s "$flame" | xclip -selection clipboard && redraws keys ctrl+shift+v && keys alt+p && point_at 197 385 &&
    sleep 2 && drag_round
echo "a new frame while a flame's triangle is dragged: $(delays 60 | sed -n '30p') ms, at worst $(delays 60 | tail -n 1) ms"
close_dialog Escape
stop_gimp
