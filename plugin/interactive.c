#include "interactive.h"

#include "animation.h"
#include "catalog/navigation.h"
#include "dialog/dialog.h"
#include "gradient.h"
#include "layer.h"
#include "memory.h"
#include "model/start.h"
#include "parasite.h"
#include "services.h"
#include "stack.h"
#include "trap.h"

#include <libgimp/gimpui.h>

static Situation survey(const Request *request)
{
    Situation situation = {.is_new_image = TRUE,
                           .width = 1920,
                           .height = 1080,
                           .blend = {GIMP_LAYER_MODE_NORMAL, 100}};

    if (request->image != NO_ID) {
        situation = (Situation){
            .width = gimp_image_width(request->image),
            .height = gimp_image_height(request->image),
            .blend = {(gint)gimp_image_get_default_new_layer_mode(request->image), 100}};
    } else if (fractal_check_size(request->width, request->height, NULL)) {
        situation.width = request->width;
        situation.height = request->height;
    } else {
        memory_recall_size(&situation.width, &situation.height);
    }
    return situation;
}

static gboolean choose_start(const Request *request, const Situation *situation, Design *design,
                             GError **error)
{
    design_clear(design);
    if (!request->recipe && memory_recall(MEMORY_LAST, design))
        return TRUE;
    design->recipe = request->recipe
                         ? fractal_recipe_copy(request->recipe)
                         : start_new_recipe(NULL, (gdouble)situation->width / situation->height);
    return gradient_resolve(design, error);
}

/* What is explored stays in memory until it has been drawn, so that no cancelling can lose it. */
static Outcome converse(const Request *request, Situation situation, Design *design)
{
    g_autoptr(Services) services = services_new(request->image, request->layer);
    g_auto(Design) start = design_copy(design);
    g_auto(Design) unfinished = {0};

    if (memory_recall(MEMORY_UNFINISHED, &unfinished) && !design_equal(&unfinished, design))
        situation.unfinished = &unfinished;
    memory_recall_window(&situation.window_width, &situation.window_height);
    gimp_ui_init("fractal-layer", FALSE);

    const Outcome outcome = dialog_run(&services->host, &situation, design);
    memory_store_window(outcome.window_width, outcome.window_height);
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

static void survey_layer(gint32 layer, Situation *situation)
{
    FractalRect *place = &situation->layer_place;

    gimp_drawable_offsets(layer, &place->x, &place->y);
    place->width = gimp_drawable_width(layer);
    place->height = gimp_drawable_height(layer);
    situation->layer_pixels = parasite_check_pixels(layer, &situation->layer_fingerprint);
    situation->blend = (Blend){(gint)gimp_layer_get_mode(layer), gimp_layer_get_opacity(layer)};
}

/* Adds what it finds of the current layer to the situation. */
static gboolean ask(Request *request, Situation *situation, Design *design, Outcome *outcome,
                    GError **error)
{
    const gint32 active = request->image != NO_ID ? stack_get_current_layer(request->image) : NO_ID;
    g_autoptr(GError) damage = NULL;
    const gboolean is_fractal = parasite_exists(active) && parasite_load(active, design, &damage) &&
                                (design->palette || gradient_resolve(design, &damage));
    g_autofree gchar *name = is_fractal ? gimp_item_get_name(active) : NULL;

    if (is_fractal)
        survey_layer(active, situation);
    else if (!choose_start(request, situation, design, error))
        return FALSE;

    g_autofree gchar *reading = design_describe_reading(design->recipe);
    if (!trap_resolve(design->recipe, request->image, is_fractal ? &damage : error) && !is_fractal)
        return FALSE;

    Situation shown = *situation;
    shown.trap_notice = design_get_trap(design->recipe) ? reading : NULL;
    shown.layer_name = name;
    shown.notice = damage ? damage->message : request->notice;
    shown.collection = request->collection;
    request->layer = active;
    *outcome = converse(request, shown, design);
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
    const FractalGesture fit = {FRACTAL_GESTURE_FIT,
                                .amount = (gdouble)outcome->width / outcome->height};
    const FractalKey *key = NULL;

    for (guint i = 0; !outcome->is_turntable && (key = fractal_key_nth(i)); i++)
        if (key->role == FRACTAL_ROLE_PLACE && key->moves_alone)
            fractal_recipe_unset(recipe, key->name);
    fractal_recipe_navigate(recipe, outcome->is_turntable ? &spin : &fit, NULL);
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
        animation_add(request->image, &start, design, outcome->frames, FALSE, error);
    if (!layers && is_new)
        gimp_image_delete(request->image);
    request->layer = layers ? layers[outcome->frames - 1] : NO_ID;
    return layers != NULL;
}

/* The user can go on editing the image while the dialog is open. If that has put the layer out of
 * reach, or an update would erase work that they were not warned of, the picture gets a new layer.
 */
static gboolean update(Request *request, const Situation *situation, const Design *design,
                       const Blend *blend, GError **error)
{
    const gboolean keeps_blend =
        blend->mode == situation->blend.mode && blend->opacity == situation->blend.opacity;
    const Update wanted = {request->image, request->layer, design, keeps_blend ? NULL : blend,
                           situation->layer_fingerprint};
    g_autoptr(GError) reason = NULL;

    if (layer_update(&wanted, &reason))
        return TRUE;
    if (!gimp_image_is_valid(request->image)) {
        g_propagate_error(error, g_steal_pointer(&reason));
        return FALSE;
    }

    const gboolean is_there = stack_has_layer(request->image, request->layer);
    if (!layer_add_in_place_of(request->image, request->layer, &situation->layer_place, design,
                               blend, &request->layer, error))
        return FALSE;

    /* Translators: why a layer could not be updated. */
    g_autofree gchar *message =
        g_strdup_printf(_("%s, so the picture is in a new layer."),
                        is_there ? reason->message : _("The layer has gone"));
    gimp_message(message);
    return TRUE;
}

static gboolean act(Request *request, const Situation *situation, const Design *design,
                    const Outcome *outcome, GError **error)
{
    if (outcome->frames > 0)
        return animate(request, design, outcome, error);
    if (outcome->action == ACTION_UPDATE_LAYER)
        return update(request, situation, design, &outcome->blend, error);
    if (outcome->action == ACTION_ADD_LAYER)
        return layer_add(request->image, design, &outcome->blend, &request->layer, error);
    return layer_add_to_new_image(outcome->width, outcome->height, design, &request->image,
                                  &request->layer, error);
}

gboolean interactive_run(GimpRunMode mode, Request *request, GError **error)
{
    Situation situation = survey(request);
    Outcome outcome = {.action = situation.is_new_image ? ACTION_NEW_IMAGE : ACTION_ADD_LAYER,
                       .width = situation.width,
                       .height = situation.height,
                       .blend = situation.blend};
    g_auto(Design) design = {0};

    if (mode == GIMP_RUN_INTERACTIVE && !(gimp_display_name() && *gimp_display_name())) {
        g_set_error_literal(error, FRACTAL_ERROR, FRACTAL_ERROR_INVALID,
                            _("There is no display for the dialog. Use RUN-NONINTERACTIVE."));
        return FALSE;
    }
    if (mode != GIMP_RUN_INTERACTIVE && memory_recall(MEMORY_LAST, &design))
        request->recipe = NULL;
    memory_recall_blend(&outcome.blend);

    const gboolean is_chosen = mode == GIMP_RUN_INTERACTIVE
                                   ? ask(request, &situation, &design, &outcome, error)
                                   : choose_start(request, &situation, &design, error);
    G_GNUC_UNUSED g_autoptr(GBytes) fingerprint = situation.layer_fingerprint;
    if (!is_chosen)
        return FALSE;
    /* First, so that the picture is not lost if the render fails or is cancelled. */
    memory_store(MEMORY_LAST, &design);
    memory_store_blend(outcome.blend);
    if (outcome.action == ACTION_NEW_IMAGE)
        memory_store_size(outcome.width, outcome.height);

    /* The image may have been closed while the dialog was open. */
    if (request->image != NO_ID && !gimp_image_is_valid(request->image))
        outcome.action = ACTION_NEW_IMAGE;

    const gboolean done = act(request, &situation, &design, &outcome, error);
    if (done)
        forget_if_drawn(&design);
    if (done && outcome.action == ACTION_NEW_IMAGE && !request->is_file)
        gimp_display_new(request->image);
    gimp_displays_flush();
    return done;
}
