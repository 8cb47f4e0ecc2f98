#include "model/model.h"

#include "catalog/plane-tools.h"
#include "model/start.h"

#define GESTURE_PAUSE (700 * G_TIME_SPAN_MILLISECOND)
#define LONGEST_HISTORY 1000

typedef struct {
    Design design;
    Blend blend;
    GHashTable *drafts;
} HistoryEntry;

struct _Model { // NOLINT(clang-diagnostic-reserved-identifier): GObject's name
    GObject parent;
    const Host *host;
    Design design;
    Blend blend;
    GHashTable *drafts; /* from a key's row to its text */
    gboolean is_applying_draft;
    gboolean owns_quality; /* the user has set antialias, and no file or preset has since */
    gdouble aspect;
    guint look;
    GQueue history[2];  /* of HistoryEntry, for each direction, nearest first */
    GQuark last_change; /* what it was of; 0 if the next is a step of its own */
    gint64 last_time;
    gboolean is_in_gesture;
};

G_DEFINE_TYPE(Model, model, G_TYPE_OBJECT)

static void entry_free(gpointer entry)
{
    design_clear(&((HistoryEntry *)entry)->design);
    g_hash_table_unref(((HistoryEntry *)entry)->drafts);
    g_free(entry);
}

static void finalize(GObject *object)
{
    Model *model = UI_MODEL(object);

    design_clear(&model->design);
    g_hash_table_unref(model->drafts);
    g_queue_clear_full(&model->history[DIRECTION_BACK], entry_free);
    g_queue_clear_full(&model->history[DIRECTION_FORWARD], entry_free);
    G_OBJECT_CLASS(model_parent_class)->finalize(object);
}

static void model_class_init(ModelClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_signal_new("changed", TYPE_MODEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    g_signal_new("drafted", TYPE_MODEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    g_signal_new("notice", TYPE_MODEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                 G_TYPE_STRING);
}

static void copy_draft(gpointer key, gpointer text, gpointer drafts)
{
    g_hash_table_insert(drafts, key, g_strdup(text));
}

/* Of none, with NULL. */
static GHashTable *copy_drafts(GHashTable *drafts)
{
    GHashTable *copy = g_hash_table_new_full(NULL, NULL, NULL, g_free);

    if (drafts)
        g_hash_table_foreach(drafts, copy_draft, copy);
    return copy;
}

static void model_init(Model *model)
{
    model->drafts = copy_drafts(NULL);
}

Model *model_new(const Host *host, const Design *design, Blend blend)
{
    Model *model = g_object_new(TYPE_MODEL, NULL);

    model->host = host;
    model->design = design_copy(design);
    model->blend = blend;
    model->aspect = 2;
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

Blend model_get_blend(const Model *model)
{
    return model->blend;
}

gdouble model_get_aspect(const Model *model)
{
    return model->aspect;
}

void model_set_aspect(Model *model, gdouble aspect)
{
    model->aspect = aspect;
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

    model->look += design->palette != model->design.palette ||
                   design_get_trap(design->recipe) != design_get_trap(model->design.recipe);
    for (guint i = 0; (key = fractal_key_nth(i)); i++)
        model->look += key->role != FRACTAL_ROLE_PLACE &&
                       differs(design->recipe, model->design.recipe, key->name);
    design_clear(&model->design);
    model->design = *design;
    *design = (Design){0};
    g_signal_emit_by_name(model, "changed");
}

static void push_entry(Model *model, Direction direction, const Design *design)
{
    const HistoryEntry entry = {design_copy(design), model->blend, copy_drafts(model->drafts)};
    GQueue *history = &model->history[direction];

    g_queue_push_head(history, g_memdup2(&entry, sizeof entry));
    if (history->length > LONGEST_HISTORY)
        entry_free(g_queue_pop_tail(history));
}

/* Comes before a change of something. With NULL for that, it is a step of its own. */
static void remember(Model *model, const gchar *what)
{
    const gint64 now = g_get_monotonic_time();
    const GQuark change = g_quark_from_string(what);
    const gboolean has_paused = !model->is_in_gesture && now - model->last_time > GESTURE_PAUSE;

    if (change == 0 || change != model->last_change || has_paused)
        push_entry(model, DIRECTION_BACK, &model->design);
    g_queue_clear_full(&model->history[DIRECTION_FORWARD], entry_free);
    model->last_change = change;
    model->last_time = now;
}

void model_end_gesture(Model *model)
{
    model->last_change = 0;
    model->is_in_gesture = FALSE;
}

void model_begin_gesture(Model *model)
{
    model->last_change = 0;
    model->is_in_gesture = TRUE;
}

void model_cancel_gesture(Model *model)
{
    if (model->is_in_gesture && model->last_change != 0)
        model_go(model, DIRECTION_BACK);
    model_end_gesture(model);
}

void model_set_draft(Model *model, const FractalKey *key, const gchar *text)
{
    remember(model, key->name);
    g_hash_table_insert(model->drafts, (gpointer)key, g_strdup(text));
    g_signal_emit_by_name(model, "drafted");
}

const gchar *model_get_draft(const Model *model, const FractalKey *key)
{
    return g_hash_table_lookup(model->drafts, key);
}

const gchar *model_get_text(const Model *model, const FractalKey *key)
{
    const gchar *draft = model_get_draft(model, key);

    return draft ? draft : fractal_recipe_get(model->design.recipe, key->name);
}

/* Those of the keys that are set, changed or hidden by going to that recipe. */
static void drop_drafts(Model *model, const FractalRecipe *recipe, const gchar *name)
{
    const FractalKey *key = NULL;

    for (guint i = 0; (key = fractal_key_nth(i)); i++)
        if (g_strcmp0(key->name, name) == 0 || !fractal_recipe_uses(recipe, key->name) ||
            differs(recipe, model->design.recipe, key->name))
            g_hash_table_remove(model->drafts, key);
}

/* Looks up what the design lacks, and takes it over. */
static gboolean change_to(Model *model, Design *design, const gchar *what, GError **error)
{
    const Host *host = model->host;

    if (!design->palette ||
        fractal_recipe_get_kept_palette(design->recipe) !=
            fractal_recipe_get_kept_palette(model->design.recipe) ||
        differs(design->recipe, model->design.recipe, "gradient"))
        if (!host->resolve_gradient(design, error))
            return FALSE;

    g_autofree gchar *notice = design_describe_reading(design->recipe);
    if (!host->resolve_trap(design->recipe, host->image, error))
        return FALSE;
    /* A draft that becomes its key's value has had its step. */
    if (!model->is_applying_draft)
        remember(model, what);
    drop_drafts(model, design->recipe, what);
    show(model, design);
    if (notice)
        g_signal_emit_by_name(model, "notice", notice);
    return TRUE;
}

gboolean model_set(Model *model, const gchar *name, const gchar *value, GError **error)
{
    g_auto(Design) design = design_copy(&model->design);

    if (!fractal_recipe_set(design.recipe, name, value, error))
        return FALSE;

    /* Naming a gradient or a picture again looks it up afresh. */
    const FractalKey *key = fractal_key_find(name);
    if (key->type == FRACTAL_KEY_GRADIENT)
        g_clear_pointer(&design.palette, fractal_palette_unref);
    else if (key->input && fractal_recipe_get_number(design.recipe, name) > 0)
        fractal_recipe_set_input(design.recipe, key->input, NULL, NULL);
    else if (!differs(design.recipe, model->design.recipe, name)) {
        drop_drafts(model, design.recipe, name);
        return TRUE;
    }
    model->owns_quality |= g_str_equal(name, "antialias");
    if (key->role == FRACTAL_ROLE_KIND)
        start_change_type(design.recipe, model->design.recipe, model->aspect, model->owns_quality);
    return change_to(model, &design, key->type == FRACTAL_KEY_BOOLEAN ? NULL : name, error);
}

gboolean model_apply_draft(Model *model, const FractalKey *key, GError **error)
{
    g_autofree gchar *text = g_strdup(model_get_text(model, key));

    model->is_applying_draft = TRUE;

    const gboolean is_applied = model_set(model, key->name, text, error);
    model->is_applying_draft = FALSE;
    return is_applied;
}

gboolean model_set_number(Model *model, const gchar *key, gdouble value, GError **error)
{
    g_autofree gchar *text = fractal_text_from_double(value);

    return model_set(model, key, text, error);
}

void model_set_pair(Model *model, const gchar *const keys[2], const gdouble values[2])
{
    g_auto(Design) design = design_copy(&model->design);

    if (fractal_recipe_set_number(design.recipe, keys[0], values[0], NULL) &&
        fractal_recipe_set_number(design.recipe, keys[1], values[1], NULL))
        change_to(model, &design, keys[0], NULL);
}

void model_set_blend(Model *model, Blend blend)
{
    if (blend.mode == model->blend.mode && blend.opacity == model->blend.opacity)
        return;
    remember(model, blend.mode == model->blend.mode ? "opacity" : "mode");
    model->blend = blend;
    g_signal_emit_by_name(model, "changed");
}

gboolean model_replace(Model *model, const FractalRecipe *recipe, GError **error)
{
    g_auto(Design) design = {fractal_recipe_copy(recipe),
                             fractal_palette_ref(model->design.palette)};
    const FractalKey *source = fractal_recipe_get_source(recipe, FRACTAL_TRAP_INPUT);

    model->owns_quality &= !differs(recipe, model->design.recipe, "antialias");
    /* The picture that is in use may have no source any more. */
    if (source && !design_get_trap(recipe) && !differs(recipe, model->design.recipe, source->name))
        fractal_recipe_set_input(design.recipe, FRACTAL_TRAP_INPUT,
                                 design_get_trap(model->design.recipe), NULL);
    return change_to(model, &design, NULL, error);
}

void model_reset(Model *model)
{
    g_autoptr(FractalRecipe) start = start_new_recipe(model->design.recipe, model->aspect);

    model_replace(model, start, NULL);
}

void model_navigate(Model *model, const FractalGesture *gesture)
{
    g_auto(Design) design = design_copy(&model->design);

    if (fractal_recipe_navigate(design.recipe, gesture, NULL))
        change_to(model, &design, "view", NULL);
}

void model_go_home(Model *model)
{
    g_auto(Design) design = design_copy(&model->design);

    start_go_home(design.recipe, model->aspect);
    /* No gesture flips a view, and a flame from a file would be stood on its head. */
    fractal_recipe_take_key(design.recipe, model->design.recipe, "flip");
    change_to(model, &design, NULL, NULL);
}

void model_open_julia(Model *model, gdouble u, gdouble v)
{
    g_autoptr(FractalRecipe) julia = fractal_recipe_get_julia_set(model->design.recipe, u, v);

    if (!julia)
        return;
    fractal_recipe_navigate(julia, &(FractalGesture){FRACTAL_GESTURE_FIT, .amount = model->aspect},
                            NULL);
    model_replace(model, julia, NULL);
}

void model_add_past(Model *model, const Design *design)
{
    push_entry(model, DIRECTION_BACK, design);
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
               &model->design);
    model_end_gesture(model);
    model->blend = entry->blend;
    g_hash_table_remove_all(model->drafts);
    g_hash_table_foreach(entry->drafts, copy_draft, model->drafts);
    show(model, &entry->design);
    entry_free(entry);
}
