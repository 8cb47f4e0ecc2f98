#include "handlers.h"

#include "engine.h"
#include "gradient.h"
#include "interactive.h"
#include "layer.h"
#include "parasite.h"
#include "recipes.h"

static gboolean read_design(Design *design, const gchar *text, GError **error)
{
    design->recipe = recipes_parse(text, error);
    return design->recipe && gradient_resolve(design, error);
}

static gboolean read_main_arguments(FractalRecipe *recipe, const GimpParam *arguments,
                                    GError **error)
{
    const gint32 limit = arguments[7].data.d_int32;
    const gchar *named = arguments[8].data.d_string;
    g_autofree gchar *gradient = *named ? g_strdup(named) : gradient_get_active();

    return fractal_recipe_set(recipe, "fractal", arguments[3].data.d_string, error) &&
           fractal_recipe_set_number(recipe, "center-re", arguments[4].data.d_float, error) &&
           fractal_recipe_set_number(recipe, "center-im", arguments[5].data.d_float, error) &&
           fractal_recipe_set_number(recipe, "view-height", arguments[6].data.d_float, error) &&
           (limit == 0 || fractal_recipe_set_number(recipe, "max-iterations", limit, error)) &&
           fractal_recipe_set(recipe, "gradient", gradient, error) &&
           fractal_recipe_apply(recipe, arguments[9].data.d_string, error);
}

/* A menu passes no picture; a script that asks for the dialog may. */
static gboolean run_dialog(GimpRunMode mode, Request *request, GimpParam *image, GimpParam *layer,
                           GError **error)
{
    if (!interactive_run(mode, request, error))
        return FALSE;
    if (image)
        image->data.d_image = request->image;
    layer->data.d_layer = request->layer;
    return TRUE;
}

gboolean handle_main(const GimpParam *arguments, GimpParam *results, GError **error)
{
    const GimpRunMode mode = arguments[0].data.d_int32;
    const gint32 image = arguments[1].data.d_image;
    g_auto(Design) design = {.recipe = recipes_parse("", NULL)};

    if (mode != GIMP_RUN_NONINTERACTIVE) {
        Request request = {
            .image = gimp_image_is_valid(image) ? image : NO_ID,
            .recipe = read_main_arguments(design.recipe, arguments, NULL) ? design.recipe : NULL};
        return run_dialog(mode, &request, NULL, &results[0], error);
    }
    return read_main_arguments(design.recipe, arguments, error) &&
           gradient_resolve(&design, error) &&
           layer_add(arguments[1].data.d_image, &design, &results[0].data.d_layer, error);
}

gboolean handle_render(const GimpParam *arguments, GimpParam *results, GError **error)
{
    g_auto(Design) design = {0};

    return read_design(&design, arguments[2].data.d_string, error) &&
           layer_add(arguments[1].data.d_image, &design, &results[0].data.d_layer, error);
}

gboolean handle_new_image(const GimpParam *arguments, GimpParam *results, GError **error)
{
    g_auto(Design) design = {0};

    const GimpRunMode mode = arguments[0].data.d_int32;
    const gchar *text = arguments[3].data.d_string;

    if (mode != GIMP_RUN_NONINTERACTIVE) {
        if (*text && !read_design(&design, text, error))
            return FALSE;

        Request request = {NO_ID, arguments[1].data.d_int32, arguments[2].data.d_int32,
                           design.recipe, NO_ID};
        return run_dialog(mode, &request, &results[0], &results[1], error);
    }
    return read_design(&design, text, error) && layer_add_to_new_image(arguments[1].data.d_int32, arguments[2].data.d_int32, &design,
                                  &results[0].data.d_image, &results[1].data.d_layer, error);
}

/* A gradient that the text names is looked up afresh. The saved colours serve otherwise, and also
 * where the text repeats the name of a gradient that has gone. */
static gboolean change_design(Design *design, const gchar *text, GError **error)
{
    g_autofree gchar *saved_name = g_strdup(fractal_recipe_get(design->recipe, "gradient"));

    fractal_recipe_unset(design->recipe, "gradient");
    if (!fractal_recipe_apply(design->recipe, text, error))
        return FALSE;
    if (!fractal_recipe_is_set(design->recipe, "gradient"))
        return fractal_recipe_set(design->recipe, "gradient", saved_name, error) &&
               (design->palette || gradient_resolve(design, error));
    if (design->palette &&
        g_str_equal(saved_name, fractal_recipe_get(design->recipe, "gradient"))) {
        gradient_resolve(design, NULL);
        return TRUE;
    }
    return gradient_resolve(design, error);
}

gboolean handle_update(const GimpParam *arguments, GimpParam *results, GError **error)
{
    const gint32 layer = results[0].data.d_layer = arguments[2].data.d_layer;
    g_auto(Design) design = {0};

    return parasite_load(layer, &design, error) &&
           change_design(&design, arguments[3].data.d_string, error) &&
           layer_update(arguments[1].data.d_image, layer, &design, error);
}

/* Takes over the recipe, which is NULL after an error. */
static gboolean return_recipe(FractalRecipe *recipe, GimpParam *result)
{
    if (!recipe)
        return FALSE;
    result->data.d_string = fractal_recipe_to_text(recipe);
    fractal_recipe_free(recipe);
    return TRUE;
}

gboolean handle_get_recipe(const GimpParam *arguments, GimpParam *results, GError **error)
{
    return return_recipe(parasite_load_recipe(arguments[1].data.d_layer, error), &results[0]);
}

gboolean handle_list_presets(G_GNUC_UNUSED const GimpParam *arguments, GimpParam *results,
                             G_GNUC_UNUSED GError **error)
{
    g_autofree gchar *folder = recipes_get_preset_folder();

    results[1].data.d_stringarray = fractal_list_presets(folder);
    results[0].data.d_int32 = (gint32)g_strv_length(results[1].data.d_stringarray);
    return TRUE;
}

gboolean handle_find_minibrot(const GimpParam *arguments, GimpParam *results, GError **error)
{
    g_autoptr(FractalRecipe) recipe = recipes_parse(arguments[1].data.d_string, error);
    g_autoptr(FractalEngine) engine = recipe ? engine_start(error) : NULL;

    return engine && return_recipe(fractal_find_minibrot(engine, recipe, NULL, error), &results[0]);
}

/* Procedures take file names in UTF-8, whatever the file system uses. */
static gchar *read_filename(const GimpParam *argument, GError **error)
{
    return g_filename_from_utf8(argument->data.d_string, -1, NULL, NULL, error);
}

gboolean handle_save_data(const GimpParam *arguments, G_GNUC_UNUSED GimpParam *results,
                          GError **error)
{
    g_auto(Design) design = {0};

    if (!read_design(&design, arguments[1].data.d_string, error))
        return FALSE;

    const FractalPicture picture = {design.recipe, design.palette, arguments[2].data.d_int32,
                                    arguments[3].data.d_int32};
    g_autofree gchar *filename = read_filename(&arguments[4], error);
    g_autoptr(FractalEngine) engine = filename ? engine_start(error) : NULL;

    return engine && fractal_save_data(engine, &picture, filename, NULL, error);
}

gboolean handle_save_grid(const GimpParam *arguments, G_GNUC_UNUSED GimpParam *results,
                          GError **error)
{
    g_auto(Design) design = {0};

    if (!read_design(&design, arguments[1].data.d_string, error))
        return FALSE;

    const FractalGrid grid = {arguments[2].data.d_int32, arguments[3].data.d_int32,
                              arguments[4].data.d_float, arguments[5].data.d_float,
                              arguments[6].data.d_float, arguments[7].data.d_float};
    g_autofree gchar *filename = read_filename(&arguments[8], error);
    g_autoptr(FractalEngine) engine = filename ? engine_start(error) : NULL;

    return engine && fractal_save_grid(engine, design.recipe, &grid, filename, NULL, error);
}
