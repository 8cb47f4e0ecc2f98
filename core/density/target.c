/* Lays out the histogram for a density's orbits. */
#include "density/target.h"

#include "plane/view.h"

gboolean fractal_target_init(FractalTarget *target, FractalIsa isa, const FractalRequest *request,
                             GError **error)
{
    const FractalDensitySettings *settings = request->settings;

    target->histogram = NULL;
    if (!fractal_view_check_shallow(&settings->plane.view, request->type->choice.name, error))
        return FALSE;
    target->orbits = fractal_orbits_new(settings, isa);
    target->plot = fractal_orbits_plot_for(&target->orbits, &settings->plane.view, request->width,
                                           request->height);

    const FractalOrbits *orbits = &target->orbits;
    FractalHistogramShape shape = {request->width, request->height, orbits->channels,
                                   .resolution = fractal_plot_get_resolution(&target->plot)};
    for (guint c = 0; c < orbits->channels; c++)
        shape.planes[c] = (2U << fractal_orbits_get_shell(orbits, orbits->limits[c] - 1)) - 1;
    if (target->plot.mirroring == FRACTAL_MIRROR_FOLD)
        shape.fold = target->plot.matrix[0][1] == 0 ? FRACTAL_FOLD_ROWS : FRACTAL_FOLD_COLUMNS;
    target->histogram = fractal_histogram_new(&shape, error);
    return target->histogram != NULL;
}

void fractal_target_clear(FractalTarget *target)
{
    g_clear_pointer(&target->histogram, fractal_histogram_free);
}
