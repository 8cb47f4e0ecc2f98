#!/usr/bin/env bash
# A plug-in that is killed, and one that draws a huge layer.
set -uo pipefail
# shellcheck source=tests/support/gimp.sh
. tests/support/gimp.sh

plugin_pid() { pgrep -f "^$GIMP2_DIRECTORY/plug-ins/fractal-layer/fractal-layer .*-run"; }

# killed_during CALL: the call would take minutes. Each of its tiles takes a moment.
killed_during() {
    rm -f started
    batch "(define image (car (gimp-image-new 6000 6000 RGB)))
           (define layer (render image \"antialias=1\"))
           (define before (list (sample layer) (recipe-of layer)))
           (define slow \"preset=seahorse-tail; antialias=8; antialias-threshold=0\")
           (gimp-image-clean-all image)
           (touch \"started\")
           (refused (lambda () $1))
           (same (list (layers-of image) (gimp-image-is-dirty image)) (list (list layer) '(0)))
           (same (list (sample layer) (recipe-of layer)) before)
           (gimp-image-delete image)" &
    until [ -e started ] && plugin_pid >/dev/null; do
        kill -0 $! 2>/dev/null || return
        sleep 0.1
    done
    sleep 2
    kill -KILL "$(plugin_pid)" && wait $!
}

stays_small() {
    local pid kilobytes peak=0

    batch '(gimp-image-delete (car (plug-in-fractal-layer-new-image 1 18000 12000 "")))' &
    while kill -0 $! 2>/dev/null; do
        pid=$(plugin_pid) && kilobytes=$(awk '/^VmHWM/ {print $2}' "/proc/$pid/status" 2>/dev/null) &&
            peak=${kilobytes:-$peak}
        sleep 0.2
    done
    echo "# peak memory: $peak kB"
    wait $! && [ "$peak" -gt 0 ] && [ "$peak" -lt 200000 ]
}

check "killed in a render, it leaves the image as it was" killed_during '(render image slow)'
check "killed in an update, likewise" killed_during '(update image layer slow)'
check "killed in an animation, likewise" killed_during \
    '(plug-in-fractal-layer-animate 1 image "antialias=1" "center-re=9" 50)'
check "a layer of 18000 x 12000 takes the plug-in less than 200 MB" stays_small
finish
