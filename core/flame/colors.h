/* A flame's 256 colours, and the table that turns a point's colour into sums for a cell. */
#pragma once

#include "flame/cells.h"

#define FRACTAL_FLAME_COLORS 256

/* The gradient as its keys lay it out, in sRGB with straight alpha. A palette of NULL is white. */
void fractal_flame_sample_colors(const FractalGradientSettings *gradient,
                                 const FractalPalette *palette,
                                 gdouble rgba[FRACTAL_FLAME_COLORS][4]);

/* The table of FractalCell, with a run of entries for each of the game's shades. Sets the plotter's
 * fields for colours to match. */
GBytes *fractal_flame_make_inks(const FractalFlameSettings *settings, const FractalPalette *palette,
                                const FractalGame *game, FractalPlotter *plotter);
