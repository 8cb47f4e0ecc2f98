/* Depth of field, without grain.
 *
 * Blurred areas need few pixels. So the whole view is sampled once more, at a size where the
 * largest blur is a few pixels, and there each pixel is spread over its circle of confusion. Each
 * sample of the picture is then blended with this blurred view, in proportion to its defocus. The
 * result depends neither on tiles nor on the picture's size. */
#pragma once

#include "solid/marcher.h"
#include "solid/shader.h"

/* The samples of the small view. They do not depend on the colours. */
typedef struct FractalLens FractalLens;

FractalLens *fractal_lens_new(const FractalJob *job, const FractalRequest *request, GError **error);
FractalLens *fractal_lens_ref(FractalLens *lens);
void fractal_lens_unref(FractalLens *lens);

/* The blurred view, in a shader's colours. */
typedef struct FractalBlur FractalBlur;

/* The blur is unfinished if the job was cancelled. */
FractalBlur *fractal_blur_new(const FractalLens *lens, const FractalSolidShader *shader,
                              const FractalJob *job);
void fractal_blur_free(FractalBlur *blur);

/* Runs on any thread. */
void fractal_blur_apply(const FractalBlur *blur, const FractalSurface *surfaces, gsize n,
                        FractalLight *light);
