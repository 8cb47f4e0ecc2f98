/* A caption is the text in a saved picture or a part: the recipe, with no absolute paths, and a
 * stamp. The stamp is a comment with the size, the bit depth and a digest of the palette and the
 * trap's image: all else that the pixels depend on. */
#pragma once

#include "fractal-layer.h"

/* The caption for the named file. Paths in the recipe become relative to that file's folder. */
gchar *fractal_caption_new(const FractalPicture *picture, FractalPixelFormat type,
                           const gchar *filename, GError **error);
/* The two steps of fractal_caption_new(), for pictures that share a palette and a trap, and so need
 * only one digest. The picture must have its palette. */
gchar *fractal_caption_digest_inputs(const FractalPicture *picture);
gchar *fractal_caption_new_with_digest(const FractalPicture *picture, FractalPixelFormat type,
                                       const gchar *digest, const gchar *filename);
/* Rewrites a caption for another file, keeping its stamp. The picture must have the caption's
 * recipe and palette. */
gchar *fractal_caption_move(const gchar *caption, const FractalPicture *picture,
                            const gchar *filename);

/* Whether two captions describe the same pixels, ignoring the paths of gradients and traps. */
gboolean fractal_captions_agree(const gchar *a, const gchar *b);
