#include "handlers.h"

#include "animation.h"
#include "catalog/paths.h"
#include "catalog/preview.h"
#include "drawable.h"
#include "engine.h"
#include "formats/load.h"
#include "gradient.h"
#include "interactive.h"
#include "layer.h"
#include "parasite.h"
#include "recipes.h"
#include "trap.h"

#define LARGEST_OWN_SIDE 8192
#define THUMBNAIL_SECONDS 3.0

static gboolean read_main_arguments(FractalRecipe *recipe, const Call *call, GError **error)
{
    const gint32 limit = call_get_int(call, "max-iterations");
    const gchar *named = call_get_string(call, "gradient");
    g_autofree gchar *gradient = *named ? g_strdup(named) : gradient_get_active();

    return fractal_recipe_set(recipe, "fractal", call_get_string(call, "fractal"), error) &&
           fractal_recipe_set_number(recipe, "center-re", call_get_float(call, "center-re"),
                                     error) &&
           fractal_recipe_set_number(recipe, "center-im", call_get_float(call, "center-im"),
                                     error) &&
           fractal_recipe_set_number(recipe, "view-height", call_get_float(call, "view-height"),
                                     error) &&
           (limit == 0 || fractal_recipe_set_number(recipe, "max-iterations", limit, error)) &&
           fractal_recipe_set(recipe, "gradient", gradient, error) &&
           fractal_recipe_apply(recipe, call_get_string(call, "recipe"), error);
}

gboolean handle_main(const Call *call, GError **error)
{
    const GimpRunMode mode = call_get_int(call, "run-mode");
    const gint32 image = call_get_int(call, "image");
    g_auto(Design) design = {.recipe = recipes_parse("", NULL)};

    /* A menu passes no picture; a script that asks for the dialog may. */
    if (mode != GIMP_RUN_NONINTERACTIVE) {
        Request request = {.image = gimp_image_is_valid(image) ? image : NO_ID,
                           .recipe = read_main_arguments(design.recipe, call, NULL) ? design.recipe
                                                                                    : NULL};
        const gboolean done = interactive_run(mode, &request, error);

        call_result(call, "layer")->d_layer = request.layer;
        return done;
    }
    if (!read_main_arguments(design.recipe, call, error))
        return FALSE;
    recipes_print_advice(design.recipe);
    return gradient_resolve(&design, error) &&
           layer_add(call_get_int(call, "image"), &design, NULL,
                     &call_result(call, "layer")->d_layer, error);
}

gboolean handle_render(const Call *call, GError **error)
{
    g_auto(Design) design = {0};

    return recipes_read_design(&design, call_get_string(call, "recipe"), error) &&
           layer_add(call_get_int(call, "image"), &design, NULL,
                     &call_result(call, "layer")->d_layer, error);
}

gboolean handle_new_image(const Call *call, GError **error)
{
    g_auto(Design) design = {0};

    const GimpRunMode mode = call_get_int(call, "run-mode");
    const gchar *text = call_get_string(call, "recipe");

    if (mode != GIMP_RUN_NONINTERACTIVE) {
        if (*text && !recipes_read_design(&design, text, error))
            return FALSE;

        Request request = {.image = NO_ID,
                           .width = call_get_int(call, "width"),
                           .height = call_get_int(call, "height"),
                           .recipe = design.recipe};
        const gboolean done = interactive_run(mode, &request, error);

        call_result(call, "image")->d_image = request.image;
        call_result(call, "layer")->d_layer = request.layer;
        return done;
    }
    return recipes_read_design(&design, text, error) &&
           layer_add_to_new_image(call_get_int(call, "width"), call_get_int(call, "height"),
                                  &design, &call_result(call, "image")->d_image,
                                  &call_result(call, "layer")->d_layer, error);
}

/* A gradient that the text names is looked up afresh. The saved colours serve otherwise, and also
 * where the text repeats the name of a gradient that has gone. */
static gboolean change_design(Design *design, const gchar *text, GError **error)
{
    g_autofree gchar *saved_name = g_strdup(fractal_recipe_get(design->recipe, "gradient"));

    fractal_recipe_unset(design->recipe, "gradient");
    if (!fractal_recipe_apply(design->recipe, text, error))
        return FALSE;
    recipes_print_advice(design->recipe);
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

/* The same goes for the picture of a trap. */
static gboolean change_trap(FractalRecipe *recipe, const gchar *text, gint32 image, GError **error)
{
    g_autoptr(FractalRecipe) fresh = fractal_recipe_copy(recipe);

    fractal_recipe_take_role(fresh, NULL, FRACTAL_ROLE_INPUT);
    if (fractal_recipe_apply(fresh, text, NULL) && trap_resolve(fresh, image, NULL) &&
        design_get_trap(fresh))
        fractal_recipe_set_input(recipe, FRACTAL_TRAP_INPUT, design_get_trap(fresh), NULL);
    return trap_resolve(recipe, image, error);
}

gboolean handle_update(const Call *call, GError **error)
{
    const gint32 layer = call_result(call, "layer")->d_layer = call_get_int(call, "layer");
    g_auto(Design) design = {0};

    return parasite_load(layer, &design, error) &&
           change_design(&design, call_get_string(call, "recipe"), error) &&
           change_trap(design.recipe, call_get_string(call, "recipe"), gimp_item_get_image(layer),
                       error) &&
           layer_update(&(Update){call_get_int(call, "image"), layer, .design = &design}, error);
}

static gboolean add_frames(const Call *call, gboolean is_loop, GError **error)
{
    const gint32 frames = call_get_int(call, "frames"), image = call_get_int(call, "image");
    g_auto(Design) from = {0};
    g_auto(Design) to = {0};

    if (!layer_check_image(image, error) ||
        !recipes_read_design(&from, call_get_string(call, "from-recipe"), error) ||
        !recipes_read_design(&to, call_get_string(call, "to-recipe"), error) ||
        !trap_resolve(from.recipe, image, error) || !trap_resolve(to.recipe, image, error))
        return FALSE;
    call_result(call, "num-layers")->d_int32 = frames;
    call_result(call, "layers")->d_int32array =
        animation_add(image, &from, &to, frames, is_loop, error);
    return call_result(call, "layers")->d_int32array != NULL;
}

gboolean handle_animate(const Call *call, GError **error)
{
    return add_frames(call, FALSE, error);
}

gboolean handle_loop(const Call *call, GError **error)
{
    return add_frames(call, TRUE, error);
}

/* The size that the file names, unless no image should be opened at that size unasked. */
static gboolean get_own_size(const FractalFile *file, gdouble size[2])
{
    return fractal_file_get_size(file, size) && MIN(size[0], size[1]) >= 1 &&
           MAX(size[0], size[1]) <= LARGEST_OWN_SIDE;
}

static gint find_height(const FractalFile *file)
{
    gdouble size[2];

    return get_own_size(file, size) ? (gint)size[1] : 1080;
}

static gint find_width(const FractalFile *file, gint height)
{
    gdouble size[2];
    const gdouble aspect =
        get_own_size(file, size) ? size[0] / size[1] : fractal_file_get_aspect(file);

    return aspect > 0 ? (gint)CLAMP(height * aspect + 0.5, 1, LARGEST_OWN_SIDE) : height * 16 / 9;
}

/* If no entry can be drawn, the error is that of the first. */
static FractalRecipe *load_first_drawable(const FractalFile *file, gchar **note, GError **error)
{
    for (const gchar *const *name = fractal_file_get_names(file); *name; name++) {
        FractalRecipe *recipe = recipes_load(file, *name, NULL, note, NULL);

        if (recipe)
            return recipe;
    }
    return recipes_load(file, NULL, NULL, note, error);
}

/* Nobody has asked to open the file, so it may name only files in its own folder. */
static gboolean load_for_thumbnail(const FractalFile *file, Design *design, GError **error)
{
    design->recipe = load_first_drawable(file, NULL, error);
    if (!design->recipe)
        return FALSE;
    fractal_recipe_confine_files(design->recipe, fractal_file_get_folder(file));
    return gradient_resolve(design, error) && trap_resolve(design->recipe, NO_ID, error);
}

gboolean handle_open(const Call *call, GError **error)
{
    const gboolean asks = call_get_int(call, "run-mode") == GIMP_RUN_INTERACTIVE;
    g_autoptr(FractalFile) file = fractal_file_open(call_get_string(call, "filename"), error);
    g_autofree gchar *note = NULL;
    g_auto(Design) design = {0};
    Request request = {.image = NO_ID, .is_file = TRUE};

    if (!file)
        return FALSE;
    request.height = find_height(file);
    request.width = find_width(file, request.height);
    if (asks && fractal_file_get_names(file)[1])
        request.collection = call_get_string(call, "filename");
    design.recipe = request.collection ? load_first_drawable(file, &note, error)
                                       : recipes_load(file, NULL, NULL, &note, error);
    if (!design.recipe || !gradient_resolve(&design, error))
        return FALSE;
    request.recipe = design.recipe;
    request.notice = note;

    const gboolean opened = asks ? interactive_run(GIMP_RUN_INTERACTIVE, &request, error)
                                 : layer_add_to_new_image(request.width, request.height, &design,
                                                          &request.image, &request.layer, error);
    call_result(call, "image")->d_image = request.image;
    return opened;
}

/* The width and the height of the whole picture stay 0: a recipe has none. */
gboolean handle_open_thumbnail(const Call *call, GError **error)
{
    const gint height = CLAMP(call_get_int(call, "thumb-size"), 1, 512);
    g_auto(Design) design = {0};
    g_autoptr(FractalFile) file = fractal_file_open(call_get_string(call, "filename"), error);

    if (!file || !load_for_thumbnail(file, &design, error))
        return FALSE;

    const FractalPicture picture = {design.recipe, design.palette, find_width(file, height),
                                    height};
    g_autoptr(FractalEngine) engine = fractal_engine_new(engine_count_threads(), error);
    g_autoptr(FractalFrame) frame =
        engine ? fractal_render_thumbnail(engine, &picture, THUMBNAIL_SECONDS, NULL, error) : NULL;
    if (frame)
        call_result(call, "image")->d_image = drawable_new_image(frame);
    return frame != NULL;
}
