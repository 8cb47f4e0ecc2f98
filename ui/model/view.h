/* Where the plane lies in the preview. */
#pragma once

#include "catalog/recipe.h"

#include <cairo.h>

/* From the plane to the pixels of a picture of that size. FALSE if doubles cannot hold that. */
gboolean view_get_matrix(const FractalRecipe *recipe, gint width, gint height,
                         cairo_matrix_t *matrix);
