/* The text in a saved picture or a part: its recipe, with no absolute path in it, and a comment
 * that stamps all else that its pixels depend on. */
#pragma once

#include "fractal-layer.h"

/* For a file of that name, from whose folder other files are named. */
gchar *fractal_caption_new(const FractalPicture *picture, FractalPixelFormat type,
                           const gchar *filename, GError **error);
/* The same caption for another file. The picture has the caption's recipe, and its palette. */
gchar *fractal_caption_move(const gchar *caption, const FractalPicture *picture,
                            const gchar *filename);

/* Whether they are of the same pixels, wherever their gradients and traps were kept. */
gboolean fractal_captions_agree(const gchar *a, const gchar *b);
