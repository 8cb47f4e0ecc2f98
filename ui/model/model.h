/* The design that the dialog edits, and where it has been. It emits "changed", "drafted", and
 * "notice" with a text for the user. */
#pragma once

#include "catalog/navigation.h"
#include "model/host.h"

#define TYPE_MODEL (model_get_type())
G_DECLARE_FINAL_TYPE(Model, model, UI, MODEL, GObject)

Model *model_new(const Host *host, const Design *design, Blend blend);
const Host *model_get_host(const Model *model);
const Design *model_get_design(const Model *model);
const FractalRecipe *model_get_recipe(const Model *model);
Blend model_get_blend(const Model *model);
/* The picture's width over its height. */
gdouble model_get_aspect(const Model *model);
void model_set_aspect(Model *model, gdouble aspect);
/* Changes with everything except the view. */
guint model_get_look(const Model *model);

/* A failure changes nothing. */
gboolean model_set(Model *model, const gchar *name, const gchar *value, GError **error);
gboolean model_set_number(Model *model, const gchar *key, gdouble value, GError **error);
gboolean model_replace(Model *model, const FractalRecipe *recipe, GError **error);
/* A draft is what has been typed for a key, and is not its value: not yet, or because it is wrong.
 * The history keeps it like any change. It goes when the key is set, changed or hidden. */
void model_set_draft(Model *model, const FractalKey *key, const gchar *text);
/* Makes it the value, in the same step of the history. */
gboolean model_apply_draft(Model *model, const FractalKey *key, GError **error);
/* NULL if it has none. */
const gchar *model_get_draft(const Model *model, const FractalKey *key);
/* Its draft, or else its value. */
const gchar *model_get_text(const Model *model, const FractalKey *key);
/* Sets two numbers in one change. */
void model_set_pair(Model *model, const gchar *const keys[2], const gdouble values[2]);
void model_set_blend(Model *model, Blend blend);
/* Returns every key to where the fractal starts. */
void model_reset(Model *model);

/* At a limit, nothing happens. */
void model_navigate(Model *model, const FractalGesture *gesture);
void model_go_home(Model *model);

/* Of a place in the view. */
void model_open_julia(Model *model, gdouble u, gdouble v);

/* Like changes in quick succession make one step of the history, unless this comes between them. */
void model_end_gesture(Model *model);
/* Until the gesture ends, like changes make one step however long the pauses between them are. */
void model_begin_gesture(Model *model);
/* Ends such a gesture, and takes back what it has changed. */
void model_cancel_gesture(Model *model);

typedef enum {
    DIRECTION_BACK,
    DIRECTION_FORWARD,
} Direction;

/* Puts a design into the history, one step back. */
void model_add_past(Model *model, const Design *design);
gboolean model_can_go(const Model *model, Direction direction);
void model_go(Model *model, Direction direction);
