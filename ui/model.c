#include "model.h"

#include <math.h>

#define GESTURE_PAUSE (700 * G_TIME_SPAN_MILLISECOND)
#define LONGEST_HISTORY 1000

/* Going back to another place keeps today's colours. Only what replaced them too is undone whole.
 */
typedef struct {
    Design design;
    gboolean whole;
} Stop;

struct _Model { // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): GObject's name
    GObject parent;
    const Host *host;
    Design design;
    guint look;
    GQueue history[2]; /* of Stop, for each direction, nearest first */
    gint64 last_move;
};

G_DEFINE_TYPE(Model, model, G_TYPE_OBJECT)

static const gchar *const view_keys[] = {"center-re", "center-im", "view-height",   "rotation",
                                         "flip",      "stretch",   "stretch-angle", NULL};
static const gchar *const shape_keys[] = {"formula", "power", "julia-re", "julia-im", NULL};

static void stop_free(gpointer stop)
{
    design_clear(&((Stop *)stop)->design);
    g_free(stop);
}

static void finalize(GObject *object)
{
    Model *model = UI_MODEL(object);

    design_clear(&model->design);
    g_queue_clear_full(&model->history[DIRECTION_BACK], stop_free);
    g_queue_clear_full(&model->history[DIRECTION_FORWARD], stop_free);
    G_OBJECT_CLASS(model_parent_class)->finalize(object);
}

static void model_class_init(ModelClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_signal_new("changed", TYPE_MODEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void model_init(G_GNUC_UNUSED Model *model)
{
}

Model *model_new(const Host *host, const Design *design)
{
    Model *model = g_object_new(TYPE_MODEL, NULL);

    model->host = host;
    model->design = design_copy(design);
    return model;
}

const Host *model_get_host(const Model *model)
{
    return model->host;
}

const Design *model_get_design(const Model *model)
{
    return &model->design;
}

const FractalRecipe *model_get_recipe(const Model *model)
{
    return model->design.recipe;
}

guint model_get_look(const Model *model)
{
    return model->look;
}

static gboolean differs(const FractalRecipe *a, const FractalRecipe *b, const gchar *key)
{
    return !g_str_equal(fractal_recipe_get(a, key), fractal_recipe_get(b, key));
}

/* Takes over the design's parts. */
static void show(Model *model, Design *design)
{
    const FractalKey *key = NULL;

    model->look += design->palette != model->design.palette;
    for (guint i = 0; (key = fractal_key_nth(i)); i++)
        model->look += !g_strv_contains(view_keys, key->name) &&
                       differs(design->recipe, model->design.recipe, key->name);
    design_clear(&model->design);
    model->design = *design;
    *design = (Design){0};
    g_signal_emit_by_name(model, "changed");
}

static void push_stop(Model *model, Direction direction, gboolean whole)
{
    const Stop stop = {design_copy(&model->design), whole};
    GQueue *history = &model->history[direction];

    g_queue_push_head(history, g_memdup2(&stop, sizeof stop));
    if (history->length > LONGEST_HISTORY)
        stop_free(g_queue_pop_tail(history));
}

static void remember(Model *model, gboolean whole)
{
    const gint64 now = g_get_monotonic_time();

    if (whole || model->last_move == 0 || now - model->last_move > GESTURE_PAUSE)
        push_stop(model, DIRECTION_BACK, whole);
    g_queue_clear_full(&model->history[DIRECTION_FORWARD], stop_free);
    model->last_move = whole ? 0 : now;
}

void model_end_gesture(Model *model)
{
    model->last_move = 0;
}

static void copy_keys(FractalRecipe *to, const FractalRecipe *from, const gchar *const *keys)
{
    for (; *keys; keys++) {
        if (from && fractal_recipe_is_set(from, *keys))
            fractal_recipe_set(to, *keys, fractal_recipe_get(from, *keys), NULL);
        else
            fractal_recipe_unset(to, *keys);
    }
}

static void show_place(Model *model, const FractalRecipe *recipe)
{
    g_auto(Design) design = design_copy(&model->design);

    fractal_recipe_set(design.recipe, "fractal", fractal_recipe_get(recipe, "fractal"), NULL);
    copy_keys(design.recipe, recipe, shape_keys);
    copy_keys(design.recipe, recipe, view_keys);
    show(model, &design);
}

void model_travel(Model *model, const FractalRecipe *recipe)
{
    remember(model, FALSE);
    show_place(model, recipe);
}

/* Another fractal starts from its own view, and from its own defaults for all that the user had
 * left alone. A layer's recipe spells those out, so they are known by their values. */
static void drop_old_defaults(FractalRecipe *recipe, const FractalRecipe *old)
{
    g_autoptr(FractalRecipe) plain = fractal_recipe_new();
    const FractalKey *key = NULL;

    fractal_recipe_set(plain, "fractal", fractal_recipe_get(old, "fractal"), NULL);
    for (guint i = 0; (key = fractal_key_nth(i)); i++)
        if (!g_str_equal(key->name, "fractal") && !differs(old, plain, key->name))
            fractal_recipe_unset(recipe, key->name);
    copy_keys(recipe, NULL, view_keys);
    fractal_recipe_unset(recipe, "power");
    fractal_recipe_unset(recipe, "julia-re");
    fractal_recipe_unset(recipe, "julia-im");
}

static gboolean update_palette(const Model *model, Design *design, gboolean afresh, GError **error)
{
    return (!afresh && !differs(design->recipe, model->design.recipe, "gradient")) ||
           model->host->resolve_gradient(design, error);
}

gboolean model_set(Model *model, const gchar *key, const gchar *value, GError **error)
{
    g_auto(Design) design = design_copy(&model->design);
    const gboolean is_gradient = g_str_equal(key, "gradient");

    if (!fractal_recipe_set(design.recipe, key, value, error))
        return FALSE;
    if (!is_gradient && !differs(design.recipe, model->design.recipe, key))
        return TRUE;

    const gboolean is_type = g_str_equal(key, "fractal");
    if (is_type)
        drop_old_defaults(design.recipe, model->design.recipe);
    if (!update_palette(model, &design, is_gradient, error))
        return FALSE;
    if (is_type || g_strv_contains(view_keys, key) || g_strv_contains(shape_keys, key))
        remember(model, is_type);
    show(model, &design);
    return TRUE;
}

gboolean model_set_number(Model *model, const gchar *key, gdouble value, GError **error)
{
    g_autoptr(FractalRecipe) scratch = fractal_recipe_new();

    return fractal_recipe_set_number(scratch, key, value, error) &&
           model_set(model, key, fractal_recipe_get(scratch, key), error);
}

gboolean model_replace(Model *model, const FractalRecipe *recipe, GError **error)
{
    g_auto(Design) design = {fractal_recipe_copy(recipe),
                             fractal_palette_ref(model->design.palette)};

    if (!update_palette(model, &design, FALSE, error))
        return FALSE;
    remember(model, TRUE);
    show(model, &design);
    return TRUE;
}

void model_zoom_to(Model *model, gdouble u, gdouble v, gdouble factor)
{
    g_autoptr(FractalRecipe) moved = fractal_recipe_copy(model->design.recipe);

    if (fractal_recipe_move(moved, u, v, factor, NULL))
        model_travel(model, moved);
}

void model_pan(Model *model, gdouble u, gdouble v)
{
    model_zoom_to(model, u, v, 1);
}

void model_zoom_at(Model *model, gdouble u, gdouble v, gdouble factor)
{
    model_zoom_to(model, u * (1 - factor), v * (1 - factor), factor);
}

void model_rotate(Model *model, gdouble degrees)
{
    const gdouble now = fractal_recipe_get_number(model->design.recipe, "rotation");
    const gboolean flipped = fractal_recipe_get_number(model->design.recipe, "flip") > 0;

    model_set_number(model, "rotation",
                     round(100 * remainder(now + (flipped ? -degrees : degrees), 360)) / 100, NULL);
}

void model_go_home(Model *model)
{
    g_autoptr(FractalRecipe) home = fractal_recipe_copy(model->design.recipe);

    copy_keys(home, NULL, view_keys);
    model_end_gesture(model);
    model_travel(model, home);
    model_end_gesture(model);
}

static const gchar *julia_formula(const Model *model)
{
    static const gchar *const formulas[][2] = {{"mandelbrot", "mandelbrot"},
                                               {"multibrot", "mandelbrot"},
                                               {"tricorn", "tricorn"},
                                               {"burning-ship", "burning-ship"}};

    for (gsize i = 0; i < G_N_ELEMENTS(formulas); i++)
        if (g_str_equal(fractal_recipe_get(model->design.recipe, "fractal"), formulas[i][0]))
            return formulas[i][1];
    return NULL;
}

gboolean model_has_julia(const Model *model)
{
    return julia_formula(model) != NULL;
}

FractalRecipe *model_get_julia(const Model *model, gdouble u, gdouble v)
{
    const FractalRecipe *recipe = model->design.recipe;
    g_autoptr(FractalRecipe) julia = fractal_recipe_copy(recipe);
    g_autofree gchar *re = NULL;
    g_autofree gchar *im = NULL;

    fractal_recipe_locate(recipe, u, v, &re, &im);
    copy_keys(julia, NULL, view_keys);
    return model_has_julia(model) &&
                   fractal_recipe_set(julia, "power", fractal_recipe_get(recipe, "power"), NULL) &&
                   fractal_recipe_set(julia, "fractal", "julia", NULL) &&
                   fractal_recipe_set(julia, "formula", julia_formula(model), NULL) &&
                   fractal_recipe_set(julia, "julia-re", re, NULL) &&
                   fractal_recipe_set(julia, "julia-im", im, NULL)
               ? g_steal_pointer(&julia)
               : NULL;
}

void model_open_julia(Model *model, gdouble u, gdouble v)
{
    g_autoptr(FractalRecipe) julia = model_get_julia(model, u, v);

    model_end_gesture(model);
    if (julia)
        model_travel(model, julia);
    model_end_gesture(model);
}

void model_add_past(Model *model, const Design *design)
{
    const Stop stop = {design_copy(design), TRUE};

    g_queue_push_head(&model->history[DIRECTION_BACK], g_memdup2(&stop, sizeof stop));
}

gboolean model_can_go(const Model *model, Direction direction)
{
    return model->history[direction].length > 0;
}

void model_go(Model *model, Direction direction)
{
    Stop *stop = g_queue_pop_head(&model->history[direction]);

    if (!stop)
        return;
    push_stop(model, direction == DIRECTION_BACK ? DIRECTION_FORWARD : DIRECTION_BACK, stop->whole);
    model_end_gesture(model);
    if (stop->whole)
        show(model, &stop->design);
    else
        show_place(model, stop->design.recipe);
    stop_free(stop);
}
