/* The preview. It emits "shown" when it has a new frame, or an error instead of one. */
#pragma once

#include "model/live-preview.h"
#include "widgets.h"

#define TYPE_CANVAS (canvas_get_type())
typedef struct Canvas Canvas;
GType canvas_get_type(void);
#define CANVAS(object) G_TYPE_CHECK_INSTANCE_CAST(object, TYPE_CANVAS, Canvas)

GtkWidget *canvas_new(Model *model);
Model *canvas_get_model(const Canvas *canvas);
/* The picture's size, and whether it takes the place of a layer. */
void canvas_set_destination(Canvas *canvas, gint width, gint height, gboolean is_update);
/* Alone, it is shown without the image. */
void canvas_set_alone(Canvas *canvas, gboolean is_alone);

/* Where in the widget the picture is. */
GdkRectangle canvas_get_area(const Canvas *canvas);
/* From the widget's pixels to the model's (u, v). FALSE outside the picture. */
gboolean canvas_to_view(const Canvas *canvas, gdouble x, gdouble y, gdouble *u, gdouble *v);

gdouble canvas_get_progress(const Canvas *canvas);
/* The iteration limit of the latest frame, or 0. */
guint32 canvas_get_limit(const Canvas *canvas);

/* Fills what is clipped with GIMP's checkerboard. */
void canvas_paint_checks(cairo_t *cr);
/* Strokes the path so that it shows on any picture. */
void canvas_stroke(cairo_t *cr);
