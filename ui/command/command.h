/* What every file of the command uses. Of the library, that is its public header alone. */
#pragma once

#include <fractal-layer.h>
#include <glib/gi18n.h>

#define PROGRAM "fractal-layer"

/* What a call asks for. An error in the domain G_OPTION_ERROR is a wrong call. */
typedef struct {
    GStrv operands;
    gchar *output;
    gint width, height;
    FractalPixelFormat type;
    guint part, parts; /* 0 without --part */
    guint frames, rate;
    gboolean uses_keyframes, is_loop, is_quiet;
} Call;

typedef struct Progress Progress;

/* What a command works with. */
typedef struct {
    const Call *call;
    FractalEngine *engine;
    Progress *progress;
    GCancellable *cancellable;
} Work;

gboolean command_render(const Work *work, GError **error);
gboolean command_merge(const Work *work, GError **error);
gboolean command_zoom(const Work *work, GError **error);
gboolean command_list(const Work *work, GError **error);

/* Writes each line to standard error, after the program's name. */
void say(const gchar *message);
/* Sets the error of a wrong call, and returns FALSE. */
gboolean refuse_call(GError **error, const gchar *format, ...) G_GNUC_PRINTF(2, 3);
/* Fails if standard output could not take all that was written to it. */
gboolean flush_output(GError **error);
