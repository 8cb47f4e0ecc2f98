/* Finds the picture of an image trap, in the layer or the file that a recipe names. */
#pragma once

#include "plugin.h"

/* Gives the recipe its picture, unless it has one or names none. The image may be NO_ID. */
gboolean trap_resolve(FractalRecipe *recipe, gint32 image, GError **error);
