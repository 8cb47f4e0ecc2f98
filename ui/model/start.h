/* The recipes that the dialog starts from, and what one picture passes on to the next.
 * An aspect is the picture's width over its height. */
#pragma once

#include "catalog/recipe.h"

/* The whole of that recipe's fractal, in its starting look. With NULL, of the default one. */
FractalRecipe *start_new_recipe(const FractalRecipe *like, gdouble aspect);
void start_go_home(FractalRecipe *recipe, gdouble aspect);

/* The recipe is the old one with another type. It keeps only what suits that, and a quality below
 * the type's own only if the user chose it. */
void start_change_type(FractalRecipe *recipe, const FractalRecipe *old, gdouble aspect,
                       gboolean owns_quality);

typedef enum {
    PART_ALL,
    PART_LOOK,
    PART_PLACE, /* with the fractal that it is in */
} Part;

/* The recipe with a part of another. Its image trap stays, unless the other brings one. */
FractalRecipe *start_take_part(const FractalRecipe *recipe, const FractalRecipe *other, Part part);
