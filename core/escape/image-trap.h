/* A picture in the plane, which lays its colours on the orbits that land on it. */
#pragma once

#include "base/image.h"
#include "keys/key.h"

/* The name of the trap's input in a recipe. */
#define FRACTAL_TRAP_INPUT "image"
/* An alpha above this counts as opaque. */
#define FRACTAL_TRAP_OPAQUE 0.9995
/* How far from a point its companion orbits start, in pixels. They measure how much of the trap's
 * picture a pixel covers. */
#define FRACTAL_COMPANION_STEP (1.0 / 64)

typedef struct {
    FractalImage *image;       /* may be NULL */
    const gchar *layer, *file; /* the names of the image's source */
    gdouble re, im, height, angle;
} FractalImageSettings;

extern const FractalKey fractal_image_keys[];

/* Fails if a source is named, but the recipe has not been given its image. */
gboolean fractal_image_settings_check(const FractalImageSettings *settings, GError **error);

typedef struct {
    const FractalImage *image;
    gdouble map[2][3]; /* from (re, im, 1) to the picture's pixels, from its middle and downwards */
    gdouble reach[2];  /* a z further from the middle, in pixels, misses the picture */
    gdouble scale;     /* the picture's pixels in a unit of the plane */
    gdouble most_blur; /* the widest filter, in the picture's pixels */
} FractalImageTrap;

FractalImageTrap fractal_image_trap_new(const FractalImageSettings *settings);

/* The trap's colour at z. `spread` is the distance between the orbits of neighbouring pixels, and
 * sets the filter's width. */
FractalLight fractal_image_trap_look(const FractalImageTrap *trap, gdouble re, gdouble im,
                                     gdouble spread);
