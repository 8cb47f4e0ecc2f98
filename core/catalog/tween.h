/* The steps of fractal_tween(). */
#pragma once

#include "catalog/recipe.h"
#include "engine/engine.h"

/* The two ends of a tween. Each has inherited the keys that only the other end set. */
typedef struct {
    FractalRecipe *from, *to;
    /* The ends' palettes, for a kind that blends them. A gradient that needs a file has none here,
     * unless the caller gives it. */
    FractalPalette *palettes[2];
} FractalTween;

gboolean fractal_tween_init(FractalTween *tween, const FractalRecipe *from, const FractalRecipe *to,
                            GError **error);
void fractal_tween_clear(FractalTween *tween);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FractalTween, fractal_tween_clear)

/* The gradient at a position t as a list of colours, or NULL if it is that of the nearer end. */
gchar *fractal_tween_blend_gradient(const FractalTween *tween, gdouble t);
/* The recipe at a position t, with its fitted keys left as they are at the nearer end. */
FractalRecipe *fractal_tween_mix(const FractalTween *tween, gdouble t, GError **error);
/* As fractal_tween_mix(), but with the fitted keys fitted and interpolated (fit.c). */
FractalRecipe *fractal_tween_fit(const FractalTween *tween, const FractalJob *job, gdouble position,
                                 GError **error);

/* Interpolates geometrically if is_size is set and both numbers are positive; otherwise
 * linearly. */
gdouble fractal_tween_mix_numbers(gdouble a, gdouble b, gdouble t, gboolean is_size);
