/* Keeps a preview refining in the background, and hands over its frames. */
#pragma once

#include "model/host.h"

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
} PreviewFrame;

PreviewFrame *preview_frame_ref(PreviewFrame *frame);
void preview_frame_unref(PreviewFrame *frame);

typedef struct LivePreview LivePreview;

/* Runs on the main thread, with either a frame or an error. */
typedef void (*LivePreviewFunc)(PreviewFrame *frame, const GError *error, gpointer data);

LivePreview *live_preview_new(guint threads, LivePreviewFunc func, gpointer data);
void live_preview_free(LivePreview *live);

void live_preview_show(LivePreview *live, const Design *design, gint width, gint height, guint tag);
/* The height of the picture that later ones stand for. */
void live_preview_set_final_height(LivePreview *live, gint height);
void live_preview_stop(LivePreview *live);

/* From 0 to 1, which means that there is nothing left to do. */
gdouble live_preview_get_progress(const LivePreview *live);
