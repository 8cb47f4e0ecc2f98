/* Pictures for looking at while the user waits. */
#pragma once

#include "picture/frame.h"

/* The picture, or as much of it as can be had in about so many seconds. Its scale is 1. */
FractalFrame *fractal_render_thumbnail(FractalEngine *engine, const FractalPicture *picture,
                                       gdouble seconds, GCancellable *cancellable, GError **error);

/* A picture that gets better step by step. The engine must outlive it. */
typedef struct FractalPreview FractalPreview;

FractalPreview *fractal_preview_new(FractalEngine *engine);
void fractal_preview_free(FractalPreview *preview);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalPreview, fractal_preview_free)

/* If only its colours differ from the last one's, the next step shows them without iterating. */
gboolean fractal_preview_set_picture(FractalPreview *preview, const FractalPicture *picture,
                                     GError **error);
/* After a cancelled step, the next one goes on from there. */
FractalFrame *fractal_preview_step(FractalPreview *preview, GCancellable *cancellable,
                                   GError **error);
gboolean fractal_preview_is_finished(const FractalPreview *preview);
