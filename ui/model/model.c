#include "model/model.h"

#include "catalog/plane-tools.h"

#define GESTURE_PAUSE (700 * G_TIME_SPAN_MILLISECOND)
#define LONGEST_HISTORY 1000

/* Going back to another place keeps today's colours. Only what replaced them too is undone whole.
 */
typedef struct {
    Design design;
    gboolean whole;
} HistoryEntry;

struct _Model { // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): GObject's name
    GObject parent;
    const Host *host;
    Design design;
    guint look;
    GQueue history[2]; /* of HistoryEntry, for each direction, nearest first */
    gint64 last_move;
};

G_DEFINE_TYPE(Model, model, G_TYPE_OBJECT)

static void entry_free(gpointer entry)
{
    design_clear(&((HistoryEntry *)entry)->design);
    g_free(entry);
}

static void finalize(GObject *object)
{
    Model *model = UI_MODEL(object);

    design_clear(&model->design);
    g_queue_clear_full(&model->history[DIRECTION_BACK], entry_free);
    g_queue_clear_full(&model->history[DIRECTION_FORWARD], entry_free);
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
        model->look += key->role != FRACTAL_ROLE_PLACE &&
                       differs(design->recipe, model->design.recipe, key->name);
    design_clear(&model->design);
    model->design = *design;
    *design = (Design){0};
    g_signal_emit_by_name(model, "changed");
}

static void push_entry(Model *model, Direction direction, gboolean whole)
{
    const HistoryEntry entry = {design_copy(&model->design), whole};
    GQueue *history = &model->history[direction];

    g_queue_push_head(history, g_memdup2(&entry, sizeof entry));
    if (history->length > LONGEST_HISTORY)
        entry_free(g_queue_pop_tail(history));
}

static void remember(Model *model, gboolean whole)
{
    const gint64 now = g_get_monotonic_time();

    if (whole || model->last_move == 0 || now - model->last_move > GESTURE_PAUSE)
        push_entry(model, DIRECTION_BACK, whole);
    g_queue_clear_full(&model->history[DIRECTION_FORWARD], entry_free);
    model->last_move = whole ? 0 : now;
}

void model_end_gesture(Model *model)
{
    model->last_move = 0;
}

static void show_place(Model *model, const FractalRecipe *recipe)
{
    g_auto(Design) design = design_copy(&model->design);

    for (FractalKeyRole role = FRACTAL_ROLE_KIND; role <= FRACTAL_ROLE_PLACE; role++)
        fractal_recipe_take_role(design.recipe, recipe, role);
    show(model, &design);
}

static void travel(Model *model, const FractalRecipe *recipe)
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

    fractal_recipe_take_role(plain, old, FRACTAL_ROLE_KIND);
    for (guint i = 0; (key = fractal_key_nth(i)); i++)
        if (key->role != FRACTAL_ROLE_KIND && !differs(old, plain, key->name))
            fractal_recipe_unset(recipe, key->name);
    fractal_recipe_take_role(recipe, NULL, FRACTAL_ROLE_SHAPE);
    fractal_recipe_take_role(recipe, NULL, FRACTAL_ROLE_PLACE);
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

    const FractalKeyRole role = fractal_key_find(key)->role;
    const gboolean is_type = role == FRACTAL_ROLE_KIND;
    if (is_type)
        drop_old_defaults(design.recipe, model->design.recipe);
    if (!update_palette(model, &design, is_gradient, error))
        return FALSE;
    if (role <= FRACTAL_ROLE_PLACE)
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

void model_navigate(Model *model, const FractalGesture *gesture)
{
    g_auto(Design) design = design_copy(&model->design);

    if (!fractal_recipe_navigate(design.recipe, gesture, NULL))
        return;
    remember(model, FALSE);
    show(model, &design);
}

void model_go_home(Model *model)
{
    g_autoptr(FractalRecipe) home = fractal_recipe_copy(model->design.recipe);

    fractal_recipe_take_role(home, NULL, FRACTAL_ROLE_PLACE);
    model_end_gesture(model);
    travel(model, home);
    model_end_gesture(model);
}

void model_open_julia(Model *model, gdouble u, gdouble v)
{
    g_autoptr(FractalRecipe) julia = fractal_recipe_get_julia_set(model->design.recipe, u, v);

    model_end_gesture(model);
    if (julia)
        travel(model, julia);
    model_end_gesture(model);
}

void model_add_past(Model *model, const Design *design)
{
    const HistoryEntry entry = {design_copy(design), TRUE};

    g_queue_push_head(&model->history[DIRECTION_BACK], g_memdup2(&entry, sizeof entry));
}

gboolean model_can_go(const Model *model, Direction direction)
{
    return model->history[direction].length > 0;
}

void model_go(Model *model, Direction direction)
{
    HistoryEntry *entry = g_queue_pop_head(&model->history[direction]);

    if (!entry)
        return;
    push_entry(model, direction == DIRECTION_BACK ? DIRECTION_FORWARD : DIRECTION_BACK,
               entry->whole);
    model_end_gesture(model);
    if (entry->whole)
        show(model, &entry->design);
    else
        show_place(model, entry->design.recipe);
    entry_free(entry);
}
