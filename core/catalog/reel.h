/* A reel finds the keyframe that each frame of a film is painted from. The choice does not depend
 * on which frames were asked for before, so several jobs can share a film. */
#pragma once

#include "catalog/film.h"

typedef struct FractalReel FractalReel;

/* Refuses a film in which anything but the view and the colours changes. The film must outlive the
 * reel. */
FractalReel *fractal_reel_new(const FractalFilm *film, GError **error);
void fractal_reel_free(FractalReel *reel);

/* Which of `parts` jobs makes a frame, chosen so that few keyframes are made twice. The frame's
 * index and the result count from 0. */
guint fractal_reel_find_part(const FractalReel *reel, guint index, guint parts);

gboolean fractal_reel_paint(FractalReel *reel, const FractalStill *still, const FractalSink *sink,
                            GError **error);
