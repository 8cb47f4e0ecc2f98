/* Finds the keyframe that each frame of a film is painted from. That does not depend on which
 * frames were asked for before, so jobs can share a film. */
#pragma once

#include "catalog/film.h"

typedef struct FractalReel FractalReel;

/* Refuses a film in which more changes than the view and the colours. The film must outlive it. */
FractalReel *fractal_reel_new(const FractalFilm *film, GError **error);
void fractal_reel_free(FractalReel *reel);

/* Which of so many parts makes a frame, so that few keyframes are made twice. Both count from 0. */
guint fractal_reel_find_part(const FractalReel *reel, guint index, guint parts);

gboolean fractal_reel_paint(FractalReel *reel, const FractalStill *still, const FractalSink *sink,
                            GError **error);
