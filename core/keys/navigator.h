/* How the pointer, and a tween, change the keys of a place. Each renderer brings a navigator.
 *
 * A place in a picture is (u, v): rightwards and upwards from its middle, in heights of the view.
 */
#pragma once

#include <glib.h>

typedef enum {
    FRACTAL_GESTURE_NONE,
    FRACTAL_GESTURE_PAN,     /* what was at (from_u, from_v) goes to (u, v) */
    FRACTAL_GESTURE_TWIST,   /* it goes round the middle, to the direction of (u, v) */
    FRACTAL_GESTURE_TURN,    /* the picture turns clockwise by amount, in degrees */
    FRACTAL_GESTURE_ZOOM_AT, /* the view grows by the factor amount, and (u, v) stays */
    FRACTAL_GESTURE_ZOOM_TO, /* the same, but (u, v) goes to the middle */
    FRACTAL_GESTURE_ORBIT,   /* the eye goes round the target, as if that were dragged */
    FRACTAL_GESTURE_SPIN,    /* it goes round the upright axis by amount, in degrees */
    FRACTAL_GESTURE_FOCUS,   /* what is at (u, v) becomes the target */
    FRACTAL_GESTURE_LIGHT,   /* the light is dragged */
    FRACTAL_GESTURE_FIT, /* a home view grows to fit a picture whose width over height is amount */
} FractalGestureKind;

typedef struct {
    FractalGestureKind kind;
    gdouble u, v, amount;
    gdouble from_u, from_v;
} FractalGesture;

/* Its functions take the renderer's settings. Text that they store there goes into the chunk. */
typedef struct {
    /* A drag that zooms to something draws a box round it. */
    FractalGestureKind drag, shift_drag, control_drag, click;
    const gchar *hint; /* tells the user that; not translated yet */
    gboolean can_spin;

    /* A gesture that it does not know changes nothing. */
    void (*move)(gpointer settings, const FractalGesture *gesture, GStringChunk *texts);
    /* The affine map from (u, v, 1) in one view to (u, v) in another. FALSE if there is none. */
    gboolean (*relate)(gconstpointer from, gconstpointer to, gdouble map[2][3]);
    /* Sets the keys whose motion is NAVIGATED, for a position between 0 and 1. */
    gboolean (*interpolate)(gpointer frame, gconstpointer from, gconstpointer to, gdouble position,
                            GStringChunk *texts, GError **error);
    /* -log10 of the view's height. */
    gdouble (*get_depth)(gconstpointer settings);
    /* A short text that says what lies at a place. */
    gchar *(*describe)(gconstpointer settings, gdouble u, gdouble v);
} FractalNavigator;
