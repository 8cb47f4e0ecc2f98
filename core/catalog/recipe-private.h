/* What recipe.c, settings.c and syntax.c share. */
#pragma once

#include "catalog/settings.h"
#include "keys/values.h"

typedef struct {
    FractalValue given; /* its text is NULL if the key was left out */
    FractalValue fallback;
    gboolean applies;
    guint n_choices;    /* how many choices these settings offer; 0 for all */
    gsize offset, size; /* of its field in the settings; the size is 0 if it has none */
} FractalEntry;

struct FractalRecipe {
    FractalEntry *entries; /* one for each key */
    GPtrArray *keys;       /* the keys that apply */
    GHashTable *inputs;    /* from a name to a FractalImage */
    gpointer settings;
    gchar *preset_folder;
    FractalPalette *kept_palette; /* the colours that "gradient" stands for, or NULL */
};

const FractalValue *fractal_entry_get_value(const FractalEntry *entry);
/* Finds which keys apply, and fills in the settings. */
void fractal_recipe_read(FractalRecipe *recipe);

/* As fractal_recipe_set(), but leaves the settings and the defaults stale until
 * fractal_recipe_settle(). So a text that sets many keys recomputes them only once. */
gboolean fractal_recipe_store(FractalRecipe *recipe, const gchar *key, const gchar *value,
                              GError **error);
void fractal_recipe_settle(FractalRecipe *recipe);
