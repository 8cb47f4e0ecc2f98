/* What every file of the plug-in uses. All calls to GIMP are made on the main thread. */
#pragma once

#include "fractal-layer.h"

#include <glib/gi18n-lib.h>
#include <libgimp/gimp.h>

#define PLUGIN_PROCEDURE "plug-in-fractal-layer"
#define NO_ID (-1)

/* All that is needed to draw a layer again. */
typedef struct {
    FractalRecipe *recipe;
    FractalPalette *palette; /* NULL until the gradient has been looked up */
} Design;

static inline void design_clear(Design *design)
{
    g_clear_pointer(&design->recipe, fractal_recipe_free);
    g_clear_pointer(&design->palette, fractal_palette_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Design, design_clear)

/* Sets the error to the reason why the last call to GIMP failed, and returns FALSE. */
static inline gboolean plugin_fail_from_gimp(GError **error)
{
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_FAILED, gimp_get_pdb_error());
    return FALSE;
}
