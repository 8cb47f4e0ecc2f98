/* A picture in the plane, which lays its colours on the orbits that land on it. */
#pragma once

#include "base/image.h"
#include "keys/key.h"

/* The name of its input. */
#define FRACTAL_TRAP_INPUT "image"
/* Nothing shows through more than this. */
#define FRACTAL_TRAP_OPAQUE 0.9995
/* In pixels: how far away the orbits start that tell how much of the picture a pixel covers. */
#define FRACTAL_COMPANION_STEP (1.0 / 64)

typedef struct {
    FractalImage *image;       /* may be NULL */
    const gchar *layer, *file; /* where it is to come from */
    gdouble re, im, height, angle;
} FractalImageSettings;

extern const FractalKey fractal_image_keys[];

/* Fails if a source is named, but nobody has brought its picture. */
gboolean fractal_image_settings_check(const FractalImageSettings *settings, GError **error);

typedef struct {
    const FractalImage *image;
    gdouble map[2][3]; /* from (re, im, 1) to the picture's pixels, from its middle and downwards */
    gdouble reach[2];  /* further than this from the middle, no z can be touched */
    gdouble scale;     /* the picture's pixels in a unit of the plane */
    gdouble most_blur; /* in those pixels */
} FractalImageTrap;

FractalImageTrap fractal_image_trap_new(const FractalImageSettings *settings);

/* The colour at z, where the orbits of neighbouring pixels are so far apart. */
FractalLight fractal_image_trap_look(const FractalImageTrap *trap, gdouble re, gdouble im,
                                     gdouble spread);
