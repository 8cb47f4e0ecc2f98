#include "model/view.h"

#include "catalog/plane-tools.h"
#include "plane/navigator.h"

/* A type may have the keys of a view without the rest of the plane's settings, as a flame does. */
static FractalViewSettings get_view(const FractalRecipe *recipe)
{
    const FractalPlaneSettings *plane = fractal_recipe_get_plane(recipe, NULL);

    if (plane)
        return plane->view;
    return (FractalViewSettings){fractal_recipe_get(recipe, "center-re"),
                                 fractal_recipe_get(recipe, "center-im"),
                                 fractal_recipe_get(recipe, "view-height"),
                                 fractal_recipe_get_number(recipe, "rotation"),
                                 .stretch = 1,
                                 .flip = fractal_recipe_get_number(recipe, "flip") > 0};
}

gboolean view_get_matrix(const FractalRecipe *recipe, gint width, gint height,
                         cairo_matrix_t *matrix)
{
    const FractalViewSettings unit = {"0", "0", "1", .stretch = 1}, view = get_view(recipe);
    const gdouble h = height;
    gdouble m[2][3];

    if (!fractal_view_relate(&unit, &view, m))
        return FALSE;
    *matrix = (cairo_matrix_t){
        h * m[0][0],        -h * m[1][0], h * m[0][1], -h * m[1][1], h * m[0][2] + width / 2.0,
        h * (0.5 - m[1][2])};
    return TRUE;
}
