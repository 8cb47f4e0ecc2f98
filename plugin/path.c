#include "path.h"

gboolean path_add(gint32 image, gint32 layer, const gdouble *points, gsize n, GError **error)
{
    g_autofree gdouble *controls = g_new(gdouble, 6 * n);
    const gint32 path = gimp_vectors_new(image, _("Orbit"));
    gint corner[2] = {0, 0};

    if (path == NO_ID)
        return plugin_fail_from_gimp(error);
    if (layer != NO_ID)
        gimp_drawable_offsets(layer, &corner[0], &corner[1]);
    /* An anchor with both of its handles on it makes a corner. */
    for (gsize i = 0; i < 6 * n; i++)
        controls[i] = points[i / 6 * 2 + i % 2] + corner[i % 2];
    gimp_vectors_stroke_new_from_points(path, GIMP_VECTORS_STROKE_TYPE_BEZIER, (gint)(6 * n),
                                        controls, FALSE);
    gimp_item_set_visible(path, TRUE);

    const gboolean added =
        gimp_image_insert_vectors(image, path, NO_ID, 0) || plugin_fail_from_gimp(error);
    gimp_displays_flush();
    return added;
}
