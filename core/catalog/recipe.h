/* More of what recipes can do; fractal-layer.h has the rest, and its conventions hold here too. */
#pragma once

#include "catalog/keys.h"
#include "fractal-layer.h"

gboolean fractal_recipe_set_number(FractalRecipe *recipe, const gchar *key, gdouble value,
                                   GError **error);
/* Returns the key to the fractal's default. */
void fractal_recipe_unset(FractalRecipe *recipe, const gchar *key);
/* The same for the range, and all other keys that are fitted to a picture. */
void fractal_recipe_unset_fitted(FractalRecipe *recipe);
gboolean fractal_recipe_is_set(const FractalRecipe *recipe, const gchar *key);
/* A value as a number: a choice's index, 0 or 1 for a boolean, 0xrrggbbaa, or NAN for "auto". */
gdouble fractal_recipe_get_number(const FractalRecipe *recipe, const gchar *key);

/* Whether the key has any effect on this recipe's picture. */
gboolean fractal_recipe_uses(const FractalRecipe *recipe, const gchar *key);
/* Whether a key has that choice in this recipe. */
gboolean fractal_recipe_offers(const FractalRecipe *recipe, const gchar *key, guint choice);
/* The keys that have an effect, in their order; NULL past the end. Any value of a recipe may bring
 * more of them. */
const FractalKey *fractal_recipe_nth_key(const FractalRecipe *recipe, guint index);

/* Gives a key the value that was set in another recipe, even one that has no effect there. If none
 * was, or with NULL for that recipe, it returns to its default. */
void fractal_recipe_take_key(FractalRecipe *recipe, const FractalRecipe *from, const gchar *name);
/* The same for every key of a role. */
void fractal_recipe_take_role(FractalRecipe *recipe, const FractalRecipe *from,
                              FractalKeyRole role);

/* Makes the gradient's name stand for these colours until that key is set again, whatever becomes
 * of the gradient itself. The recipe's text then holds them too. NULL undoes that. */
void fractal_recipe_keep_palette(FractalRecipe *recipe, FractalPalette *palette);
FractalPalette *fractal_recipe_get_kept_palette(const FractalRecipe *recipe);

/* NULL if it has none of that name. */
FractalImage *fractal_recipe_get_input(const FractalRecipe *recipe, const gchar *name);
/* The key that names where an input comes from, or NULL. */
const FractalKey *fractal_recipe_get_source(const FractalRecipe *recipe, const gchar *input);

/* Only the keys that were set, one a line. */
gchar *fractal_recipe_changes_to_text(const FractalRecipe *recipe);

/* As fractal_recipe_apply(), for the text of a file. The files that it names are looked for in its
 * folder, whose name is absolute and in UTF-8; or NULL. */
gboolean fractal_recipe_apply_from(FractalRecipe *recipe, const gchar *text, const gchar *folder,
                                   GError **error);
gboolean fractal_recipe_apply_preset(FractalRecipe *recipe, const gchar *name, GError **error);
const gchar *fractal_recipe_get_preset_folder(const FractalRecipe *recipe);
void fractal_recipe_swap(FractalRecipe *a, FractalRecipe *b);
