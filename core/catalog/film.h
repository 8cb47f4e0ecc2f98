/* The internals of films; fractal-layer.h has the public functions. */
#pragma once

#include "catalog/tween.h"
#include "engine/tiles.h"

struct FractalFilm {
    FractalTween tween; /* with both its palettes */
    gchar *digests[2];  /* of each end's palette and trap; NULL until a saved frame needs it */
    gint width, height;
    guint frames;
    gboolean is_loop;
    struct FractalReel *reel; /* NULL unless it uses keyframes */
};

/* A frame's position in the tween, from 0 to 1. The index counts from 0. */
static inline gdouble fractal_film_get_position(const FractalFilm *film, guint index)
{
    if (film->is_loop)
        return (gdouble)index / film->frames;
    return film->frames > 1 ? index / (film->frames - 1.0) : 1;
}

/* The end that gives a frame its palette and its trap: 0 or 1. */
static inline guint fractal_film_get_end(const FractalFilm *film, guint index)
{
    return fractal_film_get_position(film, index) >= 0.5;
}

/* One frame of a film, with its recipe worked out and ready to paint. */
typedef struct {
    FractalJob job;
    FractalFilm *film;
    guint index;
    FractalRecipe *recipe;
    FractalPicture picture; /* holds a reference to its palette */
} FractalStill;

/* The frame counts from 1. */
gboolean fractal_still_init(FractalStill *still, const FractalJob *job, FractalFilm *film,
                            guint frame, GError **error);
void fractal_still_clear(FractalStill *still);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FractalStill, fractal_still_clear)

/* A FractalTileSource whose data is a FractalStill. */
gboolean fractal_still_paint(gpointer data, const FractalSink *sink, GError **error);
