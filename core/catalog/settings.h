/* Connects a recipe to its renderer: the recipe's keys, read into typed settings. */
#pragma once

#include "catalog/recipe.h"
#include "picture/renderer.h"

const FractalRenderer *fractal_recipe_get_renderer(const FractalRecipe *recipe);
const FractalType *fractal_recipe_get_type(const FractalRecipe *recipe);
/* The settings are valid until the recipe changes. */
gconstpointer fractal_recipe_get_settings(const FractalRecipe *recipe);

/* A copy of a recipe's settings for a renderer to change, and storage for its new strings. */
typedef struct {
    gpointer settings;
    GStringChunk *texts;
} FractalDraft;

FractalDraft fractal_recipe_draft(const FractalRecipe *recipe);
void fractal_draft_clear(FractalDraft *draft);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FractalDraft, fractal_draft_clear)
/* Sets the keys whose fields differ in the draft. If a value is out of range, no key is set. */
gboolean fractal_recipe_commit(FractalRecipe *recipe, const FractalDraft *draft, GError **error);

/* Fills in a request, which borrows from the picture; the picture's palette may be NULL. Refuses a
 * size out of range. */
gboolean fractal_request_init(FractalRequest *request, const FractalPicture *picture,
                              GError **error);
/* A reference to the picture's palette, or else to that of its recipe. */
FractalPalette *fractal_picture_get_palette(const FractalPicture *picture, GError **error);
