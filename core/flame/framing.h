/* Fits a flame's view and brightness to where its points fall. Each function takes about a
 * millisecond, and gives the same result on any machine that fuses multiply-adds. */
#pragma once

#include "flame/settings.h"

/* Sets the centre and the height, for a picture whose width over its height is `aspect`. The
 * rotation and the flip stay. FALSE, with no change, if the flame has no extent. */
gboolean fractal_flame_frame(FractalFlameSettings *settings, gdouble aspect, GStringChunk *texts);
/* Sets the brightness, so that the view's dense parts come out near full colour. */
void fractal_flame_expose(FractalFlameSettings *settings, gdouble aspect);
