#include "progress.h"
#include "sources.h"
#include "stream.h"

#include <errno.h>
#include <unistd.h>

static gboolean is_stream(const Call *call)
{
    return g_str_equal(call->output, "-");
}

/* The frames of a stream's part follow each other, so that the videos can be joined. */
static gboolean is_ours(const Call *call, const FractalFilm *film, guint frame)
{
    if (call->parts == 0)
        return TRUE;
    return call->part == (is_stream(call) ? 1 + (guint64)(frame - 1) * call->parts / call->frames
                                          : fractal_film_find_part(film, frame, call->parts));
}

static gboolean check_call(const Call *call, GError **error)
{
    if (is_stream(call) && isatty(STDOUT_FILENO))
        return refuse_call(error, "%s", _("-o - writes video. Pipe it to ffmpeg, or into a file."));
    return call->type == FRACTAL_PIXELS_U8 ||
           (call->type == FRACTAL_PIXELS_U16 && !is_stream(call)) ||
           refuse_call(error, "%s", _("Frames have a --depth of 8 or 16, and a stream only 8."));
}

static FractalFilm *make_film(const Call *call, GError **error)
{
    g_auto(Design) from = {NULL, NULL};
    g_auto(Design) to = {NULL, NULL};
    g_autoptr(GError) reason = NULL;

    if (!design_read(&from, call->operands, 1, error) ||
        !design_read(&to, call->operands + 1, 1, error))
        return NULL;

    const FractalPicture ends[] = {design_get_picture(&from, call), design_get_picture(&to, call)};
    FractalFilm *film = fractal_film_new(&ends[0], &ends[1], call->frames, error);
    if (film && call->is_loop)
        fractal_film_make_loop(film);
    if (film && call->uses_keyframes && !fractal_film_use_keyframes(film, &reason)) {
        say(reason->message);
        say(_("Each frame is drawn by itself."));
    }
    return film;
}

static gboolean make_folder(const gchar *folder, GError **error)
{
    if (g_mkdir_with_parents(folder, 0777) == 0)
        return TRUE;

    const gint code = errno;
    g_autofree gchar *name = g_filename_display_name(folder);
    g_set_error(error, G_FILE_ERROR, (gint)g_file_error_from_errno(code),
                _("Could not write '%s': %s"), name, g_strerror(code));
    return FALSE;
}

static gchar *name_frame(const Call *call, guint frame)
{
    return g_strdup_printf("%s/frame-%05u.png", call->output, frame);
}

/* ffmpeg would take them as more of this film. */
static void warn_of_old_frames(const Call *call)
{
    g_autofree gchar *filename = name_frame(call, call->frames + 1);
    g_autofree gchar *shown = g_filename_display_name(filename);
    g_autofree gchar *message =
        g_strdup_printf(_("'%s' and those after it are left from a longer film."), shown);

    if (g_file_test(filename, G_FILE_TEST_EXISTS))
        say(message);
}

static gboolean save_frame(const Work *work, FractalFilm *film, guint frame, GError **error)
{
    g_autofree gchar *filename = name_frame(work->call, frame);

    return !g_cancellable_set_error_if_cancelled(work->cancellable, error) &&
           fractal_film_save_frame(work->engine, film, frame, work->call->type, filename,
                                   work->cancellable, error);
}

gboolean command_zoom(const Work *work, GError **error)
{
    const Call *call = work->call;
    g_autoptr(FractalFilm) film = check_call(call, error) ? make_film(call, error) : NULL;
    guint count = 0;

    if (!film || (!is_stream(call) && !make_folder(call->output, error)))
        return FALSE;
    if (is_stream(call))
        stream_start(call);
    else
        warn_of_old_frames(call);
    for (guint frame = 1; frame <= call->frames; frame++)
        count += is_ours(call, film, frame);
    for (guint frame = 1, done = 0; done < count; frame++) {
        if (!is_ours(call, film, frame))
            continue;
        progress_set_step(work->progress, done++, count);
        if (!(is_stream(call) ? stream_add_frame : save_frame)(work, film, frame, error))
            return FALSE;
    }
    return flush_output(error);
}
