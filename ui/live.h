/* Keeps a preview refining in the background, and hands over its frames. */
#pragma once

#include "host.h"

#include <cairo.h>

/* A frame, and the picture that it is of. */
typedef struct {
    cairo_surface_t *surface;
    FractalRecipe *recipe;
    gint width, height; /* of the picture */
    gint scale;
    guint32 limit;
    guint tag; /* what the picture was shown with */
    gboolean is_last;
    gint64 asked_at;
    gboolean is_blank; /* as in FractalFrame */
} Shot;

Shot *shot_ref(Shot *shot);
void shot_unref(Shot *shot);

typedef struct Live Live;

/* Runs on the main thread, with either a shot or an error. */
typedef void (*LiveFunc)(Shot *shot, const GError *error, gpointer data);

Live *live_new(guint threads, LiveFunc func, gpointer data);
void live_free(Live *live);

void live_show(Live *live, const Design *design, gint width, gint height, guint tag);
void live_stop(Live *live);

/* From 0 to 1, which means that there is nothing left to do. */
gdouble live_get_progress(const Live *live);
