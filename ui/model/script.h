/* A design as text to take elsewhere. */
#pragma once

#include "model/host.h"

/* The recipe; with its colours spelled out, if the gradient's name no longer gives them. */
FractalRecipe *script_portable_recipe(const Design *design, const Host *host);

/* A Script-Fu call that makes the picture as a new image. */
gchar *script_for_recipe(const FractalRecipe *recipe, gint width, gint height);
