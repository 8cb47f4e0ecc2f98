/* What can be asked of a picture in the plane. Places are as in keys/navigator.h. */
#pragma once

#include "catalog/recipe.h"
#include "escape/settings.h"
#include "plane/trace.h"

/* These two are NULL for a picture of another kind. The first may say so in an error. */
const FractalPlaneSettings *fractal_recipe_get_plane(const FractalRecipe *recipe, GError **error);
const FractalEscapeSettings *fractal_recipe_get_escape(const FractalRecipe *recipe);

/* The place's point, as decimal text. The recipe must be in the plane. */
void fractal_recipe_locate(const FractalRecipe *recipe, gdouble u, gdouble v, gchar **re,
                           gchar **im);
gboolean fractal_count_at(FractalEngine *engine, const FractalRecipe *recipe, gdouble u, gdouble v,
                          guint32 *count, GCancellable *cancellable, GError **error);
FractalTrace *fractal_recipe_trace(const FractalRecipe *recipe, gdouble re, gdouble im, gint steps,
                                   GError **error);

gboolean fractal_recipe_has_julia_sets(const FractalRecipe *recipe);
/* The whole Julia set of a place; NULL if there is none. */
FractalRecipe *fractal_recipe_get_julia_set(const FractalRecipe *recipe, gdouble u, gdouble v);

/* The same picture as fractal=custom, with its formula as code; NULL unless it is of escape time.
 */
FractalRecipe *fractal_recipe_write_out(const FractalRecipe *recipe);

gboolean fractal_recipe_has_minibrots(const FractalRecipe *recipe);
/* As in escape/deep/minibrot.h. */
FractalRecipe *fractal_find_minibrot(FractalEngine *engine, const FractalRecipe *recipe,
                                     GCancellable *cancellable, GError **error);
