/* Fractint's pictures of the type "ifs", which become flames. */
#include "base/errors.h"
#include "formats/flames/flames.h"
#include "formats/fractint/par.h"

#include <math.h>

static const FractalBlock *find_system(FractalPar *par, const GPtrArray *blocks)
{
    const gchar *given = fractal_par_get(par, "ifs", 0);

    if (!given)
        given = fractal_par_get(par, "ifs3d", 0);

    /* Fractint starts with its fern. */
    const gchar *name = given ? given : "fern", *file = fractal_par_get(par, "ifsfile", 0);
    const FractalBlock *system =
        fractal_neighbors_find_block(par->neighbors, blocks, FRACTAL_BLOCK_SYSTEM, file, name);
    g_autofree gchar *shown_name = fractal_excerpt(name);
    g_autofree gchar *shown_file = fractal_excerpt(file ? file : "*.ifs");

    if (!system && !par->error)
        fractal_fail(&par->error, FRACTAL_ERROR_INVALID,
                     _("There is no IFS '%s'. Put the file %s beside this one."), shown_name,
                     shown_file);
    return system;
}

/* A flame's view cannot be stretched, so a final transform squeezes the flame about its centre. */
static void add_squeeze(FractalImport *import, const FractalRecipe *view)
{
    const gdouble s = fractal_recipe_get_number(view, "stretch");
    const gdouble degrees = fractal_recipe_get_number(view, "stretch-angle") +
                            fractal_recipe_get_number(view, "rotation");
    const gdouble cosine = cos(degrees * G_PI / 180), sine = sin(degrees * G_PI / 180);
    const gdouble a = cosine * cosine / s + sine * sine * s, b = (1 / s - s) * cosine * sine;
    const gdouble d = sine * sine / s + cosine * cosine * s;
    const gdouble x = fractal_recipe_get_number(view, "center-re");
    const gdouble y = fractal_recipe_get_number(view, "center-im");
    const gdouble coefs[] = {a, b, b, d, x - a * x - b * y, y - b * x - d * y};
    FractalRow *row = s != 1 ? fractal_import_add_row(import, FRACTAL_XFORM_FINAL) : NULL;

    if (!row)
        return;
    fractal_row_set(row, FRACTAL_XFORM_LINEAR, 0, 1);
    fractal_row_set(row, FRACTAL_XFORM_COLOR_SPEED, 0, 0);
    for (guint i = 0; i < 6; i++)
        fractal_import_set(import, row, FRACTAL_XFORM_COEFS, i, coefs[i]);
}

/* The entry's frame, in a recipe of a kind that takes any frame; NULL if it has none. */
static FractalRecipe *read_frame(FractalPar *par)
{
    FractalRecipe *own = par->recipe, *view = NULL;

    if (!fractal_par_get(par, "center-mag", 0) && !fractal_par_get(par, "corners", 0))
        return NULL;
    par->recipe = view = fractal_recipe_new();
    fractal_par_read_view(par);
    par->recipe = own;
    return view;
}

static void put_frame(FractalImport *import, const FractalRecipe *view)
{
    static const gchar *const keys[] = {"center-re", "center-im", "view-height", "rotation",
                                        "flip"};

    for (gsize i = 0; i < G_N_ELEMENTS(keys); i++)
        fractal_import_put(import, keys[i], fractal_recipe_get(view, keys[i]));
}

void fractal_par_read_ifs(FractalPar *par, const GPtrArray *blocks)
{
    const FractalBlock *system = find_system(par, blocks);
    /* The frame of a three-dimensional system is that of Fractint's own camera. */
    g_autoptr(FractalRecipe) view =
        system && !fractal_ifs_is_solid(system) ? read_frame(par) : NULL;

    if (!system || par->error)
        return;

    FractalImport import = fractal_import_new(par->recipe, par->notes);
    fractal_ifs_import(&import, system);
    if (view) {
        add_squeeze(&import, view);
        put_frame(&import, view);
    }
    fractal_import_put_rows(&import);
    if (!view)
        fractal_import_frame(&import);
    fractal_import_expose(&import);
    if (fractal_par_get(par, "colors", 0) || fractal_par_get(par, "map", 0))
        fractal_note(par->notes, _("An IFS is colored by its maps here, so the colors differ."));
    fractal_import_finish(&import, &par->error);
}
