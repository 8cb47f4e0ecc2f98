/* Depth of field, without grain.
 *
 * What is blurred needs few pixels. So the whole view is sampled once more, at a size where the
 * largest blur is a few pixels, and there each pixel is spread over its circle of confusion. A
 * sample of the picture then gives way to that blurred view, the more the further it is out of
 * focus. The result depends neither on tiles nor on the picture's size. */
#pragma once

#include "solid/marcher.h"
#include "solid/shader.h"

/* The samples of that small view. They serve for any colours. */
typedef struct FractalLens FractalLens;

FractalLens *fractal_lens_new(const FractalJob *job, const FractalRequest *request, GError **error);
FractalLens *fractal_lens_ref(FractalLens *lens);
void fractal_lens_unref(FractalLens *lens);

/* The blurred view, in a shader's colours. */
typedef struct FractalBlur FractalBlur;

/* It is unfinished if the job was cancelled. */
FractalBlur *fractal_blur_new(const FractalLens *lens, const FractalSolidShader *shader,
                              const FractalJob *job);
void fractal_blur_free(FractalBlur *blur);

/* Runs on any thread. */
void fractal_blur_apply(const FractalBlur *blur, const FractalSurface *surfaces, gsize n,
                        FractalLight *light);
