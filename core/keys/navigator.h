/* A navigator changes the keys of a view for pointer gestures and tweens. Each renderer has one.
 *
 * A place in a picture is (u, v): rightwards and upwards from its middle, in heights of the
 * view. */
#pragma once

#include <glib.h>

typedef enum {
    FRACTAL_GESTURE_NONE,
    FRACTAL_GESTURE_PAN,     /* what was at (from_u, from_v) goes to (u, v) */
    FRACTAL_GESTURE_TWIST,   /* (from_u, from_v) turns round the middle to face (u, v) */
    FRACTAL_GESTURE_TURN,    /* the picture turns clockwise by amount, in degrees */
    FRACTAL_GESTURE_ZOOM_AT, /* the view grows by the factor amount, and (u, v) stays */
    FRACTAL_GESTURE_ZOOM_TO, /* as ZOOM_AT, but (u, v) goes to the middle */
    FRACTAL_GESTURE_ORBIT,   /* the eye orbits the target, as if the target were dragged */
    FRACTAL_GESTURE_SPIN,    /* the subject turns, as on a turntable, by amount, in degrees */
    FRACTAL_GESTURE_FOCUS,   /* what is at (u, v) becomes the target */
    FRACTAL_GESTURE_LIGHT,   /* the light is dragged */
    FRACTAL_GESTURE_FIT, /* a home view grows to fit a picture whose width over height is amount */
} FractalGestureKind;

typedef struct {
    FractalGestureKind kind;
    gdouble u, v, amount;
    gdouble from_u, from_v;
} FractalGesture;

/* The functions take the renderer's settings. Any text that they store in the settings is allocated
 * from the GStringChunk. */
typedef struct {
    /* The gesture of each pointer action. A drag whose gesture is ZOOM_TO draws a zoom box. */
    FractalGestureKind drag, shift_drag, control_drag, click;
    const gchar *hint; /* describes these gestures to the user; not translated yet */
    gboolean can_spin;

    /* Applies a gesture to the settings. An unsupported gesture changes nothing. */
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
