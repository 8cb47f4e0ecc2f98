/* The internal functions of recipes. fractal-layer.h has the public ones, and its conventions hold
 * here too. */
#pragma once

#include "catalog/keys.h"
#include "fractal-layer.h"

gboolean fractal_recipe_set_number(FractalRecipe *recipe, const gchar *key, gdouble value,
                                   GError **error);
/* Returns the key to the fractal's default. */
void fractal_recipe_unset(FractalRecipe *recipe, const gchar *key);
/* Unsets the range, and all other keys that are fitted to a picture. */
void fractal_recipe_unset_fitted(FractalRecipe *recipe);
gboolean fractal_recipe_is_set(const FractalRecipe *recipe, const gchar *key);
/* A value as a number: a choice's index, 0 or 1 for a boolean, 0xrrggbbaa, or NAN for "auto". */
gdouble fractal_recipe_get_number(const FractalRecipe *recipe, const gchar *key);

/* Whether the key has any effect on this recipe's picture. */
gboolean fractal_recipe_uses(const FractalRecipe *recipe, const gchar *key);
/* Whether a condition of the form "key=value|value" holds, for a key that has an effect. */
gboolean fractal_recipe_meets(const FractalRecipe *recipe, const gchar *condition);
/* Whether this recipe offers the key's choice with the given index. */
gboolean fractal_recipe_offers(const FractalRecipe *recipe, const gchar *key, guint choice);
/* The keys that have an effect, in their order; NULL past the end. A change of any value may change
 * this list. */
const FractalKey *fractal_recipe_nth_key(const FractalRecipe *recipe, guint index);
/* The first of those keys that has this type, or NULL. */
const FractalKey *fractal_recipe_find_key(const FractalRecipe *recipe, FractalKeyType type);

/* Copies a key's explicit value from another recipe, even if the key has no effect there. If the
 * key is not set there, or `from` is NULL, the key returns to its default. */
void fractal_recipe_take_key(FractalRecipe *recipe, const FractalRecipe *from, const gchar *name);
/* Calls fractal_recipe_take_key() for every key of a role. */
void fractal_recipe_take_role(FractalRecipe *recipe, const FractalRecipe *from,
                              FractalKeyRole role);

/* Pins the gradient's colours to this palette until the key "gradient" is set again, even if the
 * named gradient changes or disappears. The recipe's text then holds the colours. NULL unpins. */
void fractal_recipe_keep_palette(FractalRecipe *recipe, FractalPalette *palette);
FractalPalette *fractal_recipe_get_kept_palette(const FractalRecipe *recipe);

/* The recipe's input image of that name, or NULL. */
FractalImage *fractal_recipe_get_input(const FractalRecipe *recipe, const gchar *name);
/* The key that names where an input comes from, or NULL. */
const FractalKey *fractal_recipe_get_source(const FractalRecipe *recipe, const gchar *input);

/* Only the keys that were set, one a line. */
gchar *fractal_recipe_changes_to_text(const FractalRecipe *recipe);

/* As fractal_recipe_apply(), for the text of a file. Relative file names in the text are resolved
 * against the folder, which is absolute and in UTF-8, or NULL. */
gboolean fractal_recipe_apply_from(FractalRecipe *recipe, const gchar *text, const gchar *folder,
                                   GError **error);
gboolean fractal_recipe_apply_preset(FractalRecipe *recipe, const gchar *name, GError **error);
const gchar *fractal_recipe_get_preset_folder(const FractalRecipe *recipe);
void fractal_recipe_swap(FractalRecipe *a, FractalRecipe *b);
