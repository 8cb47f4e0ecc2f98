#!/usr/bin/env bash
# Sources, files and errors.
set -uo pipefail
page=$PWD/ui/command/fractal-layer.1
# shellcheck source=tests/command/common.sh
. tests/command/common.sh

small() { fractal-layer render "$@" --size 64x40; }
# same_picture 'SOURCE|SOURCE' 'SOURCE|SOURCE'
same_picture() {
    local first second
    IFS='|' read -ra first <<<"$1"
    IFS='|' read -ra second <<<"$2"
    small "${first[@]}" -o first.png && small "${second[@]}" -o second.png && same_pixels first.png second.png
}

inherits_the_coloring() {
    fractal-layer zoom fractal=nova coloring=root --frames 1 --size 64x40 -o ends &&
        grep -aq '^coloring=root$' ends/frame-00001.png
}

reopens() {
    small preset=spiral cycles=3 -o "stored.$1" && small "stored.$1" -o "again.$1" && cmp "stored.$1" "again.$1"
}

outlives_its_gradient() {
    cp "$GIMP2_DIRECTORY/gradients/deep/a.ggr" gone.ggr && small gradient=gone.ggr -o kept.png &&
        rm gone.ggr && small kept.png -o again.png && cmp kept.png again.png
}

# hides_folders NAME: of the picture. The gradient is edited before that is opened again.
hides_folders() {
    mkdir -p art/out secret && cp "$GIMP2_DIRECTORY/gradients/deep/a.ggr" secret/g.ggr && cp foreign.png art/trap.png &&
        small "gradient=$PWD/secret/g.ggr; image-file=art/trap.png" -o "art/out/$1" &&
        ! grep -aqE "$PWD|secret" "art/out/$1" && grep -aq '^image-file=../trap.png$' "art/out/$1" &&
        sed -i 's/1 0 0 1 0/0 1 0 1 0/' secret/g.ggr && small "art/out/$1" -o "$1" && same_pixels "art/out/$1" "$1"
}

reopens_through_a_link() {
    mkdir -p real/out && ln -s real/out link && small image-file=foreign.png -o link/a.png && (cd real && small ../link/a.png -o b.png)
}

follows_gimprc() {
    mkdir elsewhere && sed 's/Mine/Moved/' "$GIMP2_DIRECTORY/gradients/deep/a.ggr" >elsewhere/b.ggr &&
        echo "(gradient-path \"$PWD/elsewhere\")" >"$GIMP2_DIRECTORY/gimprc" &&
        fractal-layer list gradients >list.txt && grep -qx Moved list.txt && ! grep -qx Mine list.txt
}

lists() { fractal-layer list "${@:2}" >list.txt && grep -q "$1" list.txt; }

# details KEY LINE...: all but the description.
details() { diff <(fractal-layer list key "$1" | grep -v '^description=.') <(printf '%s\n' "${@:2}") >&2; }

options_are_in_the_page() {
    local option
    for option in $(fractal-layer zoom --help | grep -oE -- '--[a-z]+'); do
        grep -qF -- "${option//-/\\-}" "$page" || return
    done
}

# leaves_the_old_file SIGNAL STATUS
leaves_the_old_file() {
    mkdir -p stopped && echo old >stopped/a.tif
    fractal-layer render preset=seahorse-tail --size 30000x30000 -o stopped/a.tif &
    stop_while_writing "$1" $!
    [ $? = "$2" ] && [ "$(ls -A stopped)" = a.tif ] && [ "$(cat stopped/a.tif)" = old ]
}

# If the hang-up counted, the command would die of it, and not of the later signal.
survives_nohup() {
    nohup fractal-layer render preset=seahorse-tail --size 30000x30000 -o never.png </dev/null &>/dev/null &
    until find "/proc/$!/fd" -lname "$SCRATCH/*" 2>/dev/null | grep -q .; do sleep 0.01; done
    kill -HUP $! && sleep 0.2 && kill -TERM $!
    wait $! 2>/dev/null
    [ $? = 143 ]
}

keeps_permissions() {
    echo old >private.png && chmod 640 private.png && small '' -o private.png && [ "$(stat -c %a private.png)" = 640 ]
}

fails_on_a_full_disk() (
    mkdir -p full && ulimit -f 8 &&
        refuses 1 "Could not write" render preset=spiral --size 400x300 -o "full/$1" "${@:2}" && [ -z "$(ls -A full)" ]
)

# count_threads PREFIX...: of a command that is at work.
count_threads() {
    "$@" fractal-layer render preset=seahorse-tail --size 30000x30000 -o never.png &
    until find "/proc/$!/fd" -lname "$SCRATCH/*" 2>/dev/null | grep -q .; do sleep 0.01; done
    find "/proc/$!/task" -mindepth 1 -maxdepth 1 | wc -l
    kill -KILL $!
    wait $! 2>/dev/null
}

keeps_to_its_processors() {
    local one first
    one=$(count_threads env FRACTAL_LAYER_THREADS=1)
    first=$(taskset -cp $$ | sed 's/.*: //; s/[,-].*//')
    [ "$(count_threads taskset -c "$first")" = "$one" ] && [ "$(count_threads env SLURM_CPUS_PER_TASK=1)" = "$one" ]
}

shows_a_bar() {
    script -qec 'timeout --foreground 1.5 fractal-layer render preset=seahorse-tail --size 30000x30000 -o never.png' \
        bar.txt </dev/null >/dev/null
    grep -q '\] *[0-9]*%' bar.txt
}

digest_of() { grep -aoE 'inputs [0-9a-f]{16}' "$1"; }

frames_name_their_inputs() {
    local ends=('image-file=one.png' 'image-file=other.png')

    small '' -o one.png && small fractal=julia -o other.png &&
        small "${ends[0]}" -o first.png && small "${ends[1]}" -o last.png &&
        fractal-layer zoom "${ends[@]}" --frames 4 --size 64x40 -o traps &&
        [ "$(digest_of first.png)" != "$(digest_of last.png)" ] &&
        diff <(for file in traps/*; do digest_of "$file"; done) \
            <(for file in first first last last; do digest_of $file.png; done) >&2
}

frames_keep_alpha() {
    fractal-layer zoom 'range=1,9; inside=#10203040' '' --frames 1 --size 64x40 -o clear &&
        small 'range=1,9; inside=#10203040' -o clear.png && same_pixels clear.png clear/frame-00001.png
}

loops() {
    local ends=('range=1,9' 'range=1,9; rotation=360' --size 64x40)

    fractal-layer zoom "${ends[@]}" --frames 4 --loop -o loop &&
        fractal-layer zoom "${ends[@]}" --frames 5 -o whole-turn && rm whole-turn/frame-00005.png &&
        diff -r loop whole-turn >&2
}

streams_its_frames() {
    local film=(zoom gradient=Twilight 'center-im=0.6; view-height=0.5' --frames 6 --size 65x41 --keyframes)

    fractal-layer "${film[@]}" -o frames && fractal-layer "${film[@]}" -o - >film.y4m &&
        ffmpeg -i film.y4m -i frames/frame-%05d.png -lavfi '[0]scale=in_color_matrix=bt709,format=rgb24[a];[1]format=rgb24[b];[a][b]psnr' -f null - 2>&1 |
        grep -qE 'PSNR.* min:(4[5-9]|5)'
}

mkdir -p "$GIMP2_DIRECTORY"/{gradients/deep,fractal-layer}
printf 'GIMP Gradient\nName: Mine\n1\n0 0.5 1 1 0 0 1 0 0 1 1 0 0\n' >"$GIMP2_DIRECTORY/gradients/deep/a.ggr"
printf 'fractal=tricorn\ncycles=2\n' | tee "it's \$(x) %s.fractal" >"$GIMP2_DIRECTORY/fractal-layer/own.fractal"
printf 'one { z = 0: z = z*z + pixel, |z| < 4 }\ntwo { z = 0: z = z*z*z + pixel, |z| < 4 }\n' >two.frm
printf 'two { z = 0: z = z*z*z + pixel, |z| < 4 }\n' >one.frm
printf '255 0 0\n0 0 255\n' >two.map
ffmpeg -v error -f lavfi -i color=size=8x8 -frames:v 1 foreign.png

check "later sources go over earlier ones" same_picture "cycles=5; offset=0.3|it's \$(x) %s.fractal" \
    'fractal=tricorn; cycles=2; offset=0.3'
echo coloring=root >look.fractal
check "a file does what its text does" same_picture 'fractal=nova|look.fractal' 'fractal=nova; coloring=root'
check "and so does the end of a film" inherits_the_coloring
check "the user's presets" same_picture preset=own 'fractal=tricorn; cycles=2'
check "an entry of a file" same_picture two.frm:TWO one.frm
check "a palette" same_picture 'preset=spiral|two.map' 'preset=spiral; gradient=#ff0000,#0000ff'
check "a gradient by its name or its file" same_picture gradient=mine "$GIMP2_DIRECTORY/gradients/deep/a.ggr"
sed 's/Mine/Old.ggr/' "$GIMP2_DIRECTORY/gradients/deep/a.ggr" >"$GIMP2_DIRECTORY/gradients/old.ggr"
echo gradient=Old.ggr >old.fractal
check "a name that only looks like a file's" same_picture old.fractal gradient=mine
check "a PNG opens as its recipe" reopens png
check "so does a TIFF" reopens tif
check "even when its gradient's file has gone" outlives_its_gradient
check "a PNG names no absolute path, and keeps its colours" hides_folders hidden.png
check "nor does a TIFF" hides_folders hidden.tif
check "a picture in a linked folder finds its trap" reopens_through_a_link
echo image-file=foreign.png >"$GIMP2_DIRECTORY/fractal-layer/near.fractal"
check "a preset's trap may be in the working folder" same_picture preset=near image-file=foreign.png
check "gradients are where gimprc says" follows_gimprc
check "it lists presets" lists '^own$' presets
check "keys" lists '^center-re .*number' keys
check "and entries" lists '^two$' entries two.frm
check "a key's limits" details max-iterations type=integer min=1 max=2000000000 auto=true
check "a key's choices" details repeat type=choice choices=none,sawtooth,triangular auto=false
check "a key that does not exist" refuses 1 "no key 'powr'" list key powr
check "a key with no name" refuses 2 'key and a name' list key
check "it has a version" grep -qE '^fractal-layer [0-9.]+$' <(fractal-layer --version)
check "the manual page has every option" options_are_in_the_page
check "a likely mistake gets a note" refuses 0 "'c' is never set" render 'fractal=custom; code=z = z^2 + c, |z| < 4' -s 9x9 -o disc.png
check "no command" refuses 2 'render, merge'
check "a wrong option" refuses 2 --sise render '' --sise 9x9 -o a.png
check "a wrong size" refuses 2 "'9x0'" render '' --size 9x0 -o a.png
check "a wrong part" refuses 2 "'0/4'" render '' --part 0/4 -o a
check "no output" refuses 2 'needs -o' render ''
check "a wrong format" refuses 2 .png render '' -o a.jpg
check "floats in a PNG" refuses 2 floats render '' --depth float -o a.png
check "a wrong value" refuses 1 "power cannot be '99'" render power=99 -o a.png
check "a wrong gradient" refuses 1 "Did you mean 'Inferno'" render gradient=Infern -o a.png
check "a missing file" refuses 1 'gone.fractal: There is no such file' render gone.fractal -o a.png
check "a picture with no recipe" refuses 1 'no recipe' render foreign.png -o a.png
check "a layer as a trap" refuses 1 image-file render image-layer=Leaf -o a.png
check "none of those left a file" [ ! -e a.png ]
check "Ctrl+C leaves the old file" leaves_the_old_file INT 130
check "so does a kill" leaves_the_old_file KILL 137
check "and a request to stop" leaves_the_old_file TERM 143
check "under nohup, a hang-up is ignored" survives_nohup
check "a file that is replaced keeps its permissions" keeps_permissions
check "a full disk, for a PNG" fails_on_a_full_disk a.png
check "for one of 16 bits" fails_on_a_full_disk a.png --depth 16
check "for a TIFF" fails_on_a_full_disk a.tif
check "and for a part" fails_on_a_full_disk a --part 1/2
check "it keeps to the processors that it is allowed" keeps_to_its_processors
check "a terminal gets a progress bar" shows_a_bar
check "a frame that is not opaque keeps its alpha" frames_keep_alpha
check "a loop leaves out its end" loops
check "a frame has the digest of its own end's trap" frames_name_their_inputs
check "a stream has its rate" grep -qa ' F60:1 ' <(fractal-layer zoom '' '' -n 1 -r 60 -s 4x4 -o -)
check "red has the numbers that BT.709 gives it" [ "$(fractal-layer zoom 'gradient=#ff0000; center-re=9' 'center-re=9' -n 1 -s 1x1 -o - |
    tail -c 3 | od -An -tu1 | xargs)" = '63 102 240' ]
check "ffmpeg reads the same frames from a stream" streams_its_frames
finish
