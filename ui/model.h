/* The design that the dialog edits, and where it has been. It emits "changed". */
#pragma once

#include "host.h"

#define TYPE_MODEL (model_get_type())
G_DECLARE_FINAL_TYPE(Model, model, UI, MODEL, GObject)

Model *model_new(const Host *host, const Design *design);
const Host *model_get_host(const Model *model);
const Design *model_get_design(const Model *model);
const FractalRecipe *model_get_recipe(const Model *model);
/* Changes with everything except the view. */
guint model_get_look(const Model *model);

/* A failure changes nothing. */
gboolean model_set(Model *model, const gchar *key, const gchar *value, GError **error);
gboolean model_set_number(Model *model, const gchar *key, gdouble value, GError **error);
gboolean model_replace(Model *model, const FractalRecipe *recipe, GError **error);
/* Takes only the place from the recipe. */
void model_travel(Model *model, const FractalRecipe *recipe);

/* Places are (u, v): rightwards and upwards from the middle, in heights of the view.
 * A zoom multiplies the height by the factor. At a limit, nothing happens. */
void model_pan(Model *model, gdouble u, gdouble v);
void model_zoom_at(Model *model, gdouble u, gdouble v, gdouble factor);
void model_zoom_to(Model *model, gdouble u, gdouble v, gdouble factor);
void model_rotate(Model *model, gdouble degrees);
void model_go_home(Model *model);

/* The Julia set of a place in the view; NULL if this fractal has none. */
FractalRecipe *model_get_julia(const Model *model, gdouble u, gdouble v);
gboolean model_has_julia(const Model *model);
void model_open_julia(Model *model, gdouble u, gdouble v);

/* Moves in quick succession make one step of the history, unless this comes between them. */
void model_end_gesture(Model *model);

typedef enum {
    DIRECTION_BACK,
    DIRECTION_FORWARD,
} Direction;

/* Puts a design into the history, one step back. */
void model_add_past(Model *model, const Design *design);
gboolean model_can_go(const Model *model, Direction direction);
void model_go(Model *model, Direction direction);
