#!/usr/bin/env bash
# Has flam3-render, of Debian's flam3-utils, draw each flame here from two seeds: at 96 x 54, with
# 1000 samples a pixel. tests/core/flam3.c compares our pictures with these.
set -euo pipefail
cd "$(dirname "$0")"

for flame in *.flame; do
    for seed in a b; do
        env in="$flame" out="${flame%.flame}-$seed.png" isaac_seed=$seed ss=0.075 qs=10 \
            nthreads=1 bits=64 verbose=0 enable_png_comments=0 flam3-render
    done
done
