#include "interactive.h"

#include "animation.h"
#include "catalog/navigation.h"
#include "chooser.h"
#include "dialog/dialog.h"
#include "engine.h"
#include "gradient.h"
#include "layer.h"
#include "memory.h"
#include "parasite.h"
#include "path.h"
#include "recipes.h"

#include <libgimp/gimpui.h>

static Situation survey(const Request *request)
{
    Situation situation = {.is_new_image = TRUE, .width = 1920, .height = 1080};

    if (request->image != NO_ID)
        return (Situation){.width = gimp_image_width(request->image),
                           .height = gimp_image_height(request->image)};
    if (fractal_check_size(request->width, request->height, NULL))
        return (Situation){
            .is_new_image = TRUE, .width = request->width, .height = request->height};
    memory_recall_size(&situation.width, &situation.height);
    return situation;
}

static gboolean choose_start(const Request *request, Design *design, GError **error)
{
    design_clear(design);
    if (!request->recipe && memory_recall(MEMORY_LAST, design))
        return TRUE;
    design->recipe = request->recipe ? fractal_recipe_copy(request->recipe) : fractal_recipe_new();
    return gradient_resolve(design, error);
}

static void open_help(void)
{
    g_autofree gchar *page = plugin_find_file("manual/guide.html");
    g_autofree gchar *source = plugin_find_file("manual/guide.md");
    g_autofree gchar *uri =
        g_filename_to_uri(g_file_test(page, G_FILE_TEST_EXISTS) ? page : source, NULL, NULL);
    gint n = 0;
    GimpParam *values =
        gimp_run_procedure("plug-in-web-browser", &n, GIMP_PDB_STRING, uri, GIMP_PDB_END);

    if (values[0].data.d_status != GIMP_PDB_SUCCESS)
        g_message(_("No browser could be started. The manual is at %s"), uri);
    gimp_destroy_params(values, n);
}

static gboolean add_path(gpointer data, gboolean over_layer, const gdouble *points, gsize n,
                         GError **error)
{
    const Request *request = data;

    return path_add(request->image, over_layer ? request->layer : NO_ID, points, n, error);
}

/* What is explored stays in memory until it has been drawn, so that no cancelling can lose it. */
static Outcome converse(const Host *host, Situation situation, Design *design)
{
    g_auto(Design) start = design_copy(design);
    g_auto(Design) unfinished = {0};

    if (memory_recall(MEMORY_UNFINISHED, &unfinished) && !design_equal(&unfinished, design))
        situation.unfinished = &unfinished;
    gimp_ui_init("fractal-layer", FALSE);

    const Outcome outcome = dialog_run(host, &situation, design);
    if (!design_equal(design, &start))
        memory_store(MEMORY_UNFINISHED, design);
    return outcome;
}

static void forget_if_drawn(const Design *design)
{
    g_auto(Design) unfinished = {0};

    if (memory_recall(MEMORY_UNFINISHED, &unfinished) && design_equal(&unfinished, design))
        memory_forget(MEMORY_UNFINISHED);
}

static gboolean ask(Request *request, Design *design, Outcome *outcome, GError **error)
{
    g_autofree gchar *presets = recipes_get_preset_folder();
    g_auto(GStrv) explorer_folders = recipes_list_explorer_folders();
    const Host host = {.threads = engine_count_threads(),
                       .resolve_gradient = gradient_resolve,
                       .translate_gradient = gradient_translate,
                       .choose_gradient = chooser_open,
                       .dismiss_chooser = chooser_dismiss,
                       .open_help = open_help,
                       .load = recipes_load,
                       .save = recipes_save,
                       .add_path = request->image != NO_ID ? add_path : NULL,
                       .data = request,
                       .preset_folder = presets,
                       .explorer_folders = explorer_folders};
    const gint32 active =
        request->image != NO_ID ? gimp_image_get_active_layer(request->image) : NO_ID;
    Situation situation = survey(request);
    g_autofree gchar *name = NULL;
    g_autoptr(GError) damage = NULL;

    if (parasite_exists(active) && parasite_load(active, design, &damage) &&
        (design->palette || gradient_resolve(design, &damage))) {
        situation.layer_name = name = gimp_item_get_name(active);
        situation.layer_width = gimp_drawable_width(active);
        situation.layer_height = gimp_drawable_height(active);
        situation.layer_pixels = parasite_check_pixels(active);
    } else if (!choose_start(request, design, error)) {
        return FALSE;
    }
    situation.notice = damage ? damage->message : request->notice;
    request->layer = active;
    *outcome = converse(&host, situation, design);
    if (outcome->action != ACTION_CANCEL)
        return TRUE;
    g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_CANCELLED, _("Canceled"));
    return FALSE;
}

/* A zoom comes from the whole fractal. A turntable starts one frame past the design, to loop. */
static void rewind_to_start(FractalRecipe *recipe, const Outcome *outcome)
{
    const FractalGesture spin = {FRACTAL_GESTURE_SPIN,
                                 .amount = -360.0 * (outcome->frames - 1) / outcome->frames};
    const FractalKey *key = NULL;

    if (outcome->is_turntable)
        fractal_recipe_navigate(recipe, &spin, NULL);
    for (guint i = 0; !outcome->is_turntable && (key = fractal_key_nth(i)); i++)
        if (key->role == FRACTAL_ROLE_PLACE && key->moves_alone)
            fractal_recipe_unset(recipe, key->name);
}

static gboolean animate(Request *request, const Design *design, const Outcome *outcome,
                        GError **error)
{
    const gboolean is_new = outcome->action == ACTION_NEW_IMAGE;
    g_auto(Design) start = design_copy(design);

    rewind_to_start(start.recipe, outcome);
    if (is_new)
        request->image = gimp_image_new(outcome->width, outcome->height, GIMP_RGB);

    g_autofree gint32 *layers =
        animation_add(request->image, &start, design, outcome->frames, error);
    if (!layers && is_new)
        gimp_image_delete(request->image);
    request->layer = layers ? layers[outcome->frames - 1] : NO_ID;
    return layers != NULL;
}

static gboolean act(Request *request, const Design *design, const Outcome *outcome, GError **error)
{
    if (outcome->frames > 0)
        return animate(request, design, outcome, error);
    if (outcome->action == ACTION_UPDATE_LAYER)
        return layer_update(request->image, request->layer, design, error);
    if (outcome->action == ACTION_ADD_LAYER)
        return layer_add(request->image, design, &request->layer, error);
    return layer_add_to_new_image(outcome->width, outcome->height, design, &request->image,
                                  &request->layer, error);
}

gboolean interactive_run(GimpRunMode mode, Request *request, GError **error)
{
    const Situation situation = survey(request);
    Outcome outcome = {.action = situation.is_new_image ? ACTION_NEW_IMAGE : ACTION_ADD_LAYER,
                       .width = situation.width,
                       .height = situation.height};
    g_auto(Design) design = {0};

    if (mode == GIMP_RUN_INTERACTIVE && !(gimp_display_name() && *gimp_display_name())) {
        g_set_error_literal(error, FRACTAL_ERROR, FRACTAL_ERROR_INVALID,
                            _("There is no display for the dialog. Use RUN-NONINTERACTIVE."));
        return FALSE;
    }
    if (mode != GIMP_RUN_INTERACTIVE && memory_recall(MEMORY_LAST, &design))
        request->recipe = NULL;
    if (mode == GIMP_RUN_INTERACTIVE ? !ask(request, &design, &outcome, error)
                                     : !choose_start(request, &design, error))
        return FALSE;
    /* First, so that the picture is not lost if the render fails or is cancelled. */
    memory_store(MEMORY_LAST, &design);
    if (outcome.action == ACTION_NEW_IMAGE)
        memory_store_size(outcome.width, outcome.height);

    const gboolean done = act(request, &design, &outcome, error);
    if (done)
        forget_if_drawn(&design);
    if (done && outcome.action == ACTION_NEW_IMAGE && !request->is_file)
        gimp_display_new(request->image);
    gimp_displays_flush();
    return done;
}
