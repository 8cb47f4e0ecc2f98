/* What the game's kernel and the variations' kernel share. */
#pragma once

#include "base/random.h"
#include "flame/game.h"
#include "simd/float-math.h"

/* A stretch of a swarm's points that takes one transform. */
typedef struct {
    const FractalTransform *transform;
    gfloat *x, *y;         /* after its coefs */
    gfloat *sum_x, *sum_y; /* of its variations */
    gsize size;
} FractalStretch;

/* Adds a variation to the sums. The seed is that of its random numbers. */
typedef void (*FractalVariation)(const FractalStretch *stretch, const FractalTerm *term,
                                 guint64 seed);

extern const FractalVariation ISA(variations)[];

/* 32 random bits for each of the points from `first` on. The mixer is Chris Wellons's
 * "lowbias32". */
INLINE RealBits random_bits(guint64 seed, gsize first)
{
    RealBits bits =
        (RealBits)real_to_ints(real_count_from(0)) + ((guint32)first + (guint32)fractal_hash(seed));

    bits = (bits ^ bits >> 16) * 0x7feb352dU;
    bits = (bits ^ bits >> 15) * 0x846ca68bU;
    return bits ^ bits >> 16;
}

/* Uniform in [0, 1). */
INLINE Real random_unit(guint64 seed, gsize first)
{
    return real_from_ints((RealInts)(random_bits(seed, first) >> 8)) * 0x1p-24f;
}
