/* Thumbnails and progressive previews. */
#pragma once

#include "picture/frame.h"

/* Renders the picture in about the given time, coarsely if need be. The frame's scale is 1. */
FractalFrame *fractal_render_thumbnail(FractalEngine *engine, const FractalPicture *picture,
                                       gdouble seconds, GCancellable *cancellable, GError **error);

/* A picture that gets better step by step. The engine must outlive it. */
typedef struct FractalPreview FractalPreview;

FractalPreview *fractal_preview_new(FractalEngine *engine);
void fractal_preview_free(FractalPreview *preview);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalPreview, fractal_preview_free)

/* If the picture differs from the previous one only in its colours, the next step shows the new
 * colours without iterating. */
gboolean fractal_preview_set_picture(FractalPreview *preview, const FractalPicture *picture,
                                     GError **error);
/* The height of the picture that the preview stands for. A flame's thin lines depend on it. */
void fractal_preview_set_final_height(FractalPreview *preview, gint height);
/* Refines the preview, and returns a frame. The next step resumes a cancelled one. */
FractalFrame *fractal_preview_step(FractalPreview *preview, GCancellable *cancellable,
                                   GError **error);
gboolean fractal_preview_is_finished(const FractalPreview *preview);
