/* Queries and tools for recipes of the complex plane. Places are (u, v), as in keys/navigator.h. */
#pragma once

#include "catalog/recipe.h"
#include "escape/settings.h"
#include "plane/trace.h"

/* The recipe's plane or escape-time settings; NULL for a picture of another kind. In that case
 * fractal_recipe_get_plane() also sets the error. */
const FractalPlaneSettings *fractal_recipe_get_plane(const FractalRecipe *recipe, GError **error);
const FractalEscapeSettings *fractal_recipe_get_escape(const FractalRecipe *recipe);

/* The complex number at a place, as decimal text. The recipe must be of the plane. */
void fractal_recipe_locate(const FractalRecipe *recipe, gdouble u, gdouble v, gchar **re,
                           gchar **im);
gboolean fractal_count_at(FractalEngine *engine, const FractalRecipe *recipe, gdouble u, gdouble v,
                          guint32 *count, GCancellable *cancellable, GError **error);
FractalTrace *fractal_recipe_trace(const FractalRecipe *recipe, gdouble re, gdouble im, gint steps,
                                   GError **error);

gboolean fractal_recipe_has_julia_sets(const FractalRecipe *recipe);
/* The recipe of the Julia set for the point at a place, in its home view; NULL if there is none. */
FractalRecipe *fractal_recipe_get_julia_set(const FractalRecipe *recipe, gdouble u, gdouble v);

/* The same picture as fractal=custom, with its formula as code; NULL unless it is escape time. */
FractalRecipe *fractal_recipe_write_out(const FractalRecipe *recipe);

gboolean fractal_recipe_has_minibrots(const FractalRecipe *recipe);
/* A copy of the recipe, moved to the minibrot that escape/deep/minibrot.h finds. */
FractalRecipe *fractal_find_minibrot(FractalEngine *engine, const FractalRecipe *recipe,
                                     GCancellable *cancellable, GError **error);
