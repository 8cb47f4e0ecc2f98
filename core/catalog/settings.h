/* The door between a recipe and its renderer: the recipe's keys, read into typed settings. */
#pragma once

#include "catalog/recipe.h"
#include "picture/renderer.h"

const FractalRenderer *fractal_recipe_get_renderer(const FractalRecipe *recipe);
const FractalType *fractal_recipe_get_type(const FractalRecipe *recipe);
/* They last until the recipe changes. */
gconstpointer fractal_recipe_get_settings(const FractalRecipe *recipe);

/* A copy of a recipe's settings for a renderer to change, and where its new text goes. */
typedef struct {
    gpointer settings;
    GStringChunk *texts;
} FractalDraft;

FractalDraft fractal_recipe_draft(const FractalRecipe *recipe);
void fractal_draft_clear(FractalDraft *draft);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FractalDraft, fractal_draft_clear)
/* Sets the keys whose fields were changed: all of them, or none if one is out of range. */
gboolean fractal_recipe_commit(FractalRecipe *recipe, const FractalDraft *draft, GError **error);

/* Refuses a size out of range. The request borrows from the picture, and its palette may be NULL.
 */
gboolean fractal_request_init(FractalRequest *request, const FractalPicture *picture,
                              GError **error);
/* A reference to the picture's palette, or else to that of its recipe. */
FractalPalette *fractal_picture_get_palette(const FractalPicture *picture, GError **error);
