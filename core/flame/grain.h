/* Chooses a flame's number of samples. */
#pragma once

#include "flame/game.h"

/* The key's value or, for "auto", enough samples to bring the grain down to a fixed level. */
guint64 fractal_flame_count_samples(const FractalFlameSettings *settings, const FractalGame *game,
                                    gint width, gint height);
