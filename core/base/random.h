/* Random numbers that any thread can make from a counter, with no state to share. */
#pragma once

#include <glib.h>

/* SplitMix64's output function (Steele, Lea and Flood, 2014, with Stafford's constants). */
static inline guint64 fractal_hash(guint64 counter)
{
    guint64 bits = (counter + 1) * 0x9e3779b97f4a7c15U;

    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111ebU;
    return bits ^ bits >> 31;
}

/* From 0 up to, but not including, 1. */
static inline gdouble fractal_to_unit(guint64 bits)
{
    return (gdouble)(gint64)(bits >> 11) * 0x1p-53;
}

/* The next number in [0, 1) of the stream whose state is the counter. */
static inline gdouble fractal_random_next(guint64 *counter)
{
    return fractal_to_unit(fractal_hash((*counter)++));
}
