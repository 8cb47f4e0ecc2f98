/* The steps of fractal_tween(). */
#pragma once

#include "catalog/recipe.h"
#include "engine/engine.h"

/* The two ends, each with the keys that only the other has set. */
typedef struct {
    FractalRecipe *from, *to;
} FractalTween;

gboolean fractal_tween_init(FractalTween *tween, const FractalRecipe *from, const FractalRecipe *to,
                            GError **error);
void fractal_tween_clear(FractalTween *tween);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FractalTween, fractal_tween_clear)

/* The recipe at a position t, with its fitted keys left as they are at the nearer end. */
FractalRecipe *fractal_tween_mix(const FractalTween *tween, gdouble t, GError **error);
/* The same with those keys set. */
FractalRecipe *fractal_tween_fit(const FractalTween *tween, const FractalJob *job, gdouble position,
                                 GError **error);

/* Sizes change by equal factors, and all else by equal amounts. */
gdouble fractal_tween_mix_numbers(gdouble a, gdouble b, gdouble t, gboolean is_size);
