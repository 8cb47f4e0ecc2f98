/* Keeps the text of a widget in step with a key of the model. What is typed is the key's draft
 * until a timer commits it, and stays until that very key changes some other way. */
#pragma once

#include "model/model.h"

typedef struct {
    Model *model;
    const FractalKey *key;
    GSourceFunc commit; /* what the timer calls, with the data */
    gpointer data;
    guint pause;         /* from typing to that call, in milliseconds */
    gchar *known;        /* the model's draft or value, when the text was last in step with it */
    gboolean is_writing; /* a change to the text or to the model is the widget's own */
    guint timer;
} Draft;

/* Takes the text that the user has typed, and starts the timer anew. */
void draft_edit(Draft *draft, const gchar *text);
/* Starts the timer anew, for that many milliseconds. */
void draft_wait(Draft *draft, guint pause);
/* Stops the timer. Returns whether there is anything to apply. */
gboolean draft_stop(Draft *draft);
gboolean draft_apply(Draft *draft, GError **error);
/* If the key has changed some other way, shows its text in the "text" property of the object, and
 * returns TRUE. */
gboolean draft_follow(Draft *draft, gpointer object);
void draft_clear(Draft *draft);
