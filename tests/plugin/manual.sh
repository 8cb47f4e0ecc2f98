#!/usr/bin/env bash
# Runs every example of docs/scripting.md, and checks what they leave behind.
set -uo pipefail
manual=$PWD/docs/scripting.md
# shellcheck source=tests/support/gimp.sh
. tests/support/gimp.sh

all_exist() { for file; do [ -s "$file" ] || return; done; }
count_frames() { find "$1" -name 'frame-*.png' 2>/dev/null | wc -l; }
frames_script() { fractal-layer-frames.sh "$@" >>shell.log 2>&1; }

scheme_examples_run() {
    block "$manual" scheme >examples.scm
    echo 'power=99' >bad.fractal
    batch '(load "examples.scm")' && grep -q "Skipped bad.fractal.*power cannot be '99'" gimp.log &&
        all_exist minibrot.kfr counts.npy grid.npy zoom.gif silk.png pictures/{from,to}.png sheet.png \
            spiral/frame-0000{1,2,3}.png && [ "$(count_frames spiral)" = 3 ]
}

# The job has a process group of its own, so that GIMP and the plug-in die with it.
a_killed_job_leaves_whole_frames() {
    setsid fractal-layer-frames.sh from.fractal to.fractal 20 160 90 frames 5 20 >/dev/null 2>&1 &
    until [ -e frames/frame-00006.png ] || ! kill -0 $! 2>/dev/null; do sleep 0.02; done
    kill -KILL -- "-$!" && ! wait $! 2>/dev/null && [ "$(count_frames frames)" -lt 16 ]
}

pixels_of() { ffmpeg -v error -i "$1/frame-%05d.png" -pix_fmt rgba -f framemd5 -; }

the_example_completes_it() {
    bash -e <(block "$manual" sh) </dev/null >>shell.log 2>&1 && [ "$(count_frames frames)" = 20 ]
}

same_as_the_command() {
    "$BUILD/ui/command/fractal-layer" zoom from.fractal to.fractal --frames 20 --size 160x90 -o single &&
        cmp <(pixels_of single) <(pixels_of frames)
}

fails_without_its_frames() { ! frames_script from.fractal bad.fractal 9 32 18 none 1; }

takes_odd_names() {
    local name="it's \"odd\" \\ \$(x) ü"
    cp to.fractal "$name" && frames_script from.fractal "$name" 09 32 18 "$name.d" 08 &&
        all_exist "$name.d/frame-00008.png"
}

export PATH=$PATH:$GIMP2_DIRECTORY/scripts PARALLEL_HOME=$SCRATCH/parallel
check "the Script-Fu examples run, and a bad file is reported" scheme_examples_run
check "a job can be killed" a_killed_job_leaves_whole_frames
check "GNU Parallel completes the zoom" the_example_completes_it
check "its pixels are those of the command" same_as_the_command
check "a missing frame is a failure" fails_without_its_frames
check "names stay text" takes_odd_names
finish
