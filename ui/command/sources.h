/* From the operands of a call to a picture. */
#pragma once

#include "command.h"

typedef struct {
    FractalRecipe *recipe;
    FractalPalette *palette;
} Design;

/* Each is a file, a file with ":" and the name of an entry, or the text of a recipe. */
gboolean design_read(Design *design, gchar *const *sources, guint n, GError **error);
void design_clear(Design *design);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Design, design_clear)

static inline FractalPicture design_get_picture(const Design *design, const Call *call)
{
    return (FractalPicture){design->recipe, design->palette, call->width, call->height};
}
