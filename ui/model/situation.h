/* What the dialog is opened on, and what the user decides. */
#pragma once

#include "model/host.h"

typedef struct {
    gboolean is_new_image;
    gint width, height;      /* of the image */
    const gchar *layer_name; /* of a layer that could be updated, or NULL */
    FractalRect layer_place;
    PixelsState layer_pixels;
    GBytes *layer_fingerprint;        /* the host's, to see later whether the layer has changed */
    Blend blend;                      /* that layer's, or else that of a new one */
    gint window_width, window_height; /* last time, or 0 */
    const Design *unfinished;         /* what was explored last time and never drawn, or NULL */
    const gchar *notice;              /* for the status line, or NULL */
    const gchar *trap_notice;         /* from design_describe_reading() */
    const gchar *collection;          /* a file whose entries are to be offered, or NULL */
} Situation;

typedef enum {
    ACTION_CANCEL,
    ACTION_NEW_IMAGE,
    ACTION_ADD_LAYER,
    ACTION_UPDATE_LAYER,
} Action;

typedef struct {
    Action action;
    gint width, height;
    gint frames;           /* of a zoom to the design; 0 for one picture */
    gboolean is_turntable; /* the frames go through one turn instead */
    Blend blend;
    gint window_width, window_height;
} Outcome;
