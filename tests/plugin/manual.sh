#!/usr/bin/env bash
# Runs every example of docs/scripting.md, and checks what they leave behind.
set -uo pipefail
manual=$PWD/docs/scripting.md
# shellcheck source=tests/support/gimp.sh
. tests/support/gimp.sh

# block LANGUAGE [NUMBER]: prints that block of the manual, or all in the language.
block() {
    awk -v fence="\`\`\`$1" -v wanted="${2-}" '
        $0 == "```" { inside = 0 }
        inside && (wanted == "" || wanted == seen) { print }
        $0 == fence { inside = 1; seen++ }' "$manual"
}

run_block() { bash -e <(block sh "$1") </dev/null >>shell.log 2>&1 || { cat shell.log >&2 && return 1; }; }
all_exist() { for file; do [ -s "$file" ] || return; done; }
count_frames() { find "$1" -name 'frame-*.png' 2>/dev/null | wc -l; }
frames_script() { fractal-layer-frames.sh "$@" >>shell.log 2>&1; }

scheme_examples_run() {
    block scheme >examples.scm
    echo 'power=99' >bad.fractal
    batch '(load "examples.scm")' && grep -q "Skipped bad.fractal.*power cannot be '99'" gimp.log &&
        all_exist minibrot.kfr counts.npy grid.npy zoom.gif silk.png pictures/{from,to}.png sheet.png \
            spiral/frame-0000{1,2,3}.png && [ "$(count_frames spiral)" = 3 ]
}

# The job has a process group of its own, so that GIMP and the plug-in die with it.
a_killed_job_leaves_whole_frames() {
    setsid fractal-layer-frames.sh from.fractal to.fractal 100 320 180 frames 41 60 >/dev/null 2>&1 &
    until [ -e frames/frame-00043.png ] || ! kill -0 $! 2>/dev/null; do sleep 0.02; done
    kill -KILL -- "-$!" && ! wait $! 2>/dev/null && [ "$(count_frames frames)" -lt 20 ]
}

pixels_of() { ffmpeg -v error -i "$1/frame-%05d.png" -f framemd5 -; }

same_as_a_single_run() {
    frames_script from.fractal to.fractal 100 320 180 single 1 100 &&
        [ "$(count_frames frames)" = 100 ] && cmp <(pixels_of single) <(pixels_of frames)
}

fills_a_gap() {
    rm frames/frame-00017.png && run_block "$1" && all_exist frames/frame-00017.png
}

fails_without_its_frames() { ! frames_script from.fractal bad.fractal 9 32 18 none 1; }

takes_odd_names() {
    local name="it's \"odd\" \\ \$(x) ü"
    cp to.fractal "$name" && frames_script from.fractal "$name" 09 32 18 "$name.d" 08 &&
        all_exist "$name.d/frame-00008.png"
}

export PATH=$PATH:$GIMP2_DIRECTORY/scripts PARALLEL_HOME=$SCRATCH/parallel SLURM_ARRAY_TASK_ID=1
echo : >farm.txt
check "the Script-Fu examples run, and a bad file is reported" scheme_examples_run
check "a job can be killed" a_killed_job_leaves_whole_frames
check "GNU Parallel completes the zoom" run_block 1
check "its pixels are those of a single run" same_as_a_single_run
check "the farm's command" fills_a_gap 2
check "the Slurm job" fills_a_gap 3
check "ffmpeg joins the frames" run_block 4
check "there are no more shell examples" [ -z "$(block sh 5)" ]
check "a missing frame is a failure" fails_without_its_frames
check "names stay text" takes_odd_names
finish
