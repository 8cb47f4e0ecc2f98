/* The table of renderers. */
#include "catalog/types.h"

#include "custom/renderer.h"
#include "density/renderer.h"
#include "escape/renderer.h"
#include "flame/renderer.h"
#include "solid/renderer.h"
#include "walkers/renderer.h"

static const FractalRenderer *const renderers[] = {
    &fractal_escape_renderer,  &fractal_custom_renderer, &fractal_density_renderer,
    &fractal_walkers_renderer, &fractal_solid_renderer,  &fractal_flame_renderer,
};

const FractalRenderer *fractal_renderer_nth(guint index)
{
    return index < G_N_ELEMENTS(renderers) ? renderers[index] : NULL;
}

const FractalType *fractal_type_nth(guint index, const FractalRenderer **renderer)
{
    for (gsize i = 0; i < G_N_ELEMENTS(renderers); i++) {
        if (renderer)
            *renderer = renderers[i];
        for (const FractalType *type = renderers[i]->types; type->initial; type++)
            if (index-- == 0)
                return type;
    }
    return NULL;
}
