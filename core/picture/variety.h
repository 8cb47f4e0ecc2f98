/* What a renderer suggests: a look to start from, and ways in which a picture may be varied. */
#pragma once

#include "fractal-layer.h"

/* A key that may take a random step from its value. */
typedef struct {
    FractalAspect aspect;
    gboolean is_factor;
    const gchar *key;
    gdouble step;      /* typical step at amount 1; for a factor, a step of the logarithm */
    gdouble low, high; /* the range in which the key usually looks good */
} FractalWobble;

/* The texts are key=value pairs in recipe syntax. Each list ends with a zeroed entry. */
typedef struct {
    const gchar *start;        /* the keys that a new picture in the dialog sets */
    const gchar *const *looks; /* alternatives; each replaces all the shading keys */
    const FractalWobble *wobbles;
    /* These change a draft of the settings, and may be NULL. The first makes a new shape, view and
     * look, for a picture whose width over its height is `aspect`. The others vary the shape, and
     * the colours beyond the gradient. */
    void (*invent)(gpointer settings, gdouble aspect, guint64 *random, GStringChunk *texts);
    void (*mutate)(gpointer settings, gdouble amount, guint64 *random, GStringChunk *texts);
    void (*recolor)(gpointer settings, gdouble amount, guint64 *random, GStringChunk *texts);
    const gchar *const *gradients; /* those that suit it; NULL for the usual ones */
} FractalVariety;
