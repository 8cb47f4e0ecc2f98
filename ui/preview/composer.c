#include "preview/composer.h"

#include "model/surface.h"
#include "preview/canvas.h"

static cairo_surface_t *blend(const Host *host, const Placing *placing, cairo_surface_t *picture)
{
    g_autofree guint8 *rgba = surface_to_rgba(picture);

    if (!host->blend(host->data, placing, rgba))
        return picture;
    cairo_surface_destroy(picture);
    return surface_from_rgba(rgba, placing->width, placing->height);
}

cairo_surface_t *composer_finish(Composer *composer, const Model *model, cairo_surface_t *picture)
{
    const Host *host = model_get_host(model);
    const Placing placing = {cairo_image_surface_get_width(picture),
                             cairo_image_surface_get_height(picture), composer->is_update,
                             model_get_blend(model)};
    const gint64 now = g_get_monotonic_time();
    const gboolean has_image = !composer->is_alone && host->image >= 0 &&
                               host->shows_image(host->data, &placing, surface_is_opaque(picture));

    if (placing.width != composer->width || placing.height != composer->height)
        composer->resized_at = now;
    composer->width = placing.width;
    composer->height = placing.height;
    composer->is_waiting =
        has_image && now - composer->resized_at < COMPOSER_PATIENCE * G_TIME_SPAN_MILLISECOND;
    if (has_image && !composer->is_waiting)
        picture = blend(host, &placing, picture);
    if (surface_is_opaque(picture))
        return picture;

    cairo_t *cr = cairo_create(picture);
    cairo_set_operator(cr, CAIRO_OPERATOR_DEST_OVER);
    canvas_paint_checks(cr);
    cairo_destroy(cr);
    return picture;
}
