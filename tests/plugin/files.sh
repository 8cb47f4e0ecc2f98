#!/usr/bin/env bash
# Files, orbits and animation, in gimp-console.
set -uo pipefail
# shellcheck source=tests/support/gimp.sh
. tests/support/gimp.sh

printf 'Re: -0.5\r\nIm: 0.6\r\nZoom: 4\r\nColorMethod: 7\r\nColors: 0,0,255,\r\n' >place.kfr
printf 'FractalType: 7\r\nRe: 0\r\n' >foreign.kfr
printf 'FractalType: 7\r\nRe: 0\r\nColors: 0,0,255,\r\n' >foreign.kfp
printf 'first { z = 0: z = z*z + pixel, |z| < 4 }\r\nCaf\202 { ; "a"\r\n z = z + 1, z < p1 }\r\n\032' >OWN.FRM
printf 'ant { type=ant }\nthree { type=formula formulafile=own.frm formulaname=caf\202 params=3 }' >own.par
printf '255 0 0\n0 0 255\n' >two.map
cp place.kfr place.txt
echo '<flame size="40 30" background="0 0 1"><xform weight="1" blur="0.1" odd="1"/></flame>' >dot.flame
printf 'time 0\nimage_size 1 30\nxform 0 var 1 coefs 0.5 0 0 0.5 0 0\n;\n' >saved-by-flame
echo 'fractal=burning-ship; max-iterations=2e9' >endless.fractal
mkdir inner
"$BUILD/ui/command/fractal-layer" render preset=spiral --size 9x9 -o leaf.png
cp leaf.png inner
for place in '' ../; do echo "image-height=3; image-file=${place}leaf.png" >"inner/${place:+far-}trap.fractal"; done
echo >inner/plain.fractal version=1
# Each of GIMP's importers and exporters starts faster without babl's cache.
export BABL_INHIBIT_CACHE=1
run_scheme_tests files.scm
check "no sanitizer reported anything" no_sanitizer_report
finish
