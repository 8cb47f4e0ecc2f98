/* Makes and compares captions. */
#include "formats/pictures/caption.h"

#include "base/image.h"
#include "catalog/keys.h"
#include "catalog/paths.h"
#include "catalog/settings.h"
#include "color/gradients.h"
#include "color/palette.h"
#include "escape/image-trap.h"

#define STAMP "# size "
#define DIGEST_DIGITS 16

static void add_to_digest(GChecksum *digest, GBytes *bytes)
{
    g_checksum_update(digest, g_bytes_get_data(bytes, NULL), (gssize)g_bytes_get_size(bytes));
}

gchar *fractal_caption_digest_inputs(const FractalPicture *picture)
{
    const FractalImage *trap = fractal_recipe_get_input(picture->recipe, FRACTAL_TRAP_INPUT);
    g_autoptr(GChecksum) digest = g_checksum_new(G_CHECKSUM_MD5);
    g_autoptr(GBytes) bytes = fractal_palette_to_bytes(picture->palette);

    add_to_digest(digest, bytes);
    if (trap)
        add_to_digest(digest, trap->source);
    return g_strndup(g_checksum_get_string(digest), DIGEST_DIGITS);
}

/* The colours of a gradient file are embedded, since the file cannot be found by its base name. */
static gchar *make_caption(const FractalRecipe *recipe, FractalPalette *palette, const gchar *stamp,
                           const gchar *filename)
{
    g_autoptr(FractalRecipe) shown = fractal_recipe_copy(recipe);
    g_autofree gchar *folder = fractal_path_get_folder(filename);

    if (fractal_recipe_get_kept_palette(shown) ||
        fractal_gradient_is_file(fractal_recipe_get(shown, "gradient")))
        fractal_recipe_keep_palette(shown, palette);
    fractal_recipe_hide_folders(shown, folder);

    g_autofree gchar *text = fractal_recipe_to_text(shown);
    return g_strconcat(text, stamp, NULL);
}

gchar *fractal_caption_new_with_digest(const FractalPicture *picture, FractalPixelFormat type,
                                       const gchar *digest, const gchar *filename)
{
    g_autofree gchar *stamp = g_strdup_printf(STAMP "%dx%d, depth %d, inputs %s\n", picture->width,
                                              picture->height, 8 << type, digest);

    return make_caption(picture->recipe, picture->palette, stamp, filename);
}

gchar *fractal_caption_new(const FractalPicture *picture, FractalPixelFormat type,
                           const gchar *filename, GError **error)
{
    g_autoptr(FractalPalette) palette = fractal_picture_get_palette(picture, error);
    const FractalPicture colored = {picture->recipe, palette, picture->width, picture->height};
    g_autofree gchar *digest = palette ? fractal_caption_digest_inputs(&colored) : NULL;

    return digest ? fractal_caption_new_with_digest(&colored, type, digest, filename) : NULL;
}

gchar *fractal_caption_move(const gchar *caption, const FractalPicture *picture,
                            const gchar *filename)
{
    const gchar *line = g_strrstr(caption, "\n" STAMP);
    g_autofree gchar *stamp =
        line ? g_strndup(line + 1, strcspn(line + 1, "\n") + 1) : g_strdup("");

    return make_caption(picture->recipe, picture->palette, stamp, filename);
}

/* Whether a line of a caption names a file, or holds the colours of a gradient's file. */
static gboolean tells_of_file(const gchar *line)
{
    g_auto(GStrv) sides = g_strsplit(line, "=", 2);

    if (g_strv_length(sides) < 2)
        return FALSE;

    const FractalKey *key = fractal_key_find(sides[0]);
    /* A quoted name must still end in its extension. */
    const gchar *value = g_strchomp(g_strdelimit(sides[1], "\"", ' '));
    return key ? fractal_key_names_file(key, value) : g_str_equal(sides[0], "gradient-data");
}

/* The caption without those lines. The stamp's digest covers the files' contents. */
static gchar *drop_file_names(const gchar *caption)
{
    g_auto(GStrv) lines = g_strsplit(caption, "\n", -1);
    GString *rest = g_string_new(NULL);

    for (gchar **line = lines; *line; line++)
        if (!tells_of_file(*line))
            g_string_append_printf(rest, "%s\n", *line);
    return g_string_free(rest, FALSE);
}

gboolean fractal_captions_agree(const gchar *a, const gchar *b)
{
    if (g_str_equal(a, b))
        return TRUE;

    g_autofree gchar *first = drop_file_names(a);
    g_autofree gchar *second = drop_file_names(b);
    return g_strcmp0(first, second) == 0;
}
