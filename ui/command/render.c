/* The commands that write one picture. */
#include "progress.h"
#include "sources.h"

/* Here that is a wrong call, not a failure. */
static gboolean check_output(const Call *call, GError **error)
{
    g_autoptr(GError) reason = NULL;

    return fractal_picture_check_name(call->output, call->type, &reason) ||
           refuse_call(error, "%s", reason->message);
}

static gboolean save_flame(const Work *work, const FractalPicture *picture, GError **error)
{
    g_autofree gchar *note = NULL;

    if (!fractal_save_flame(picture, work->call->output, &note, error))
        return FALSE;
    if (note)
        progress_say(work->progress, note);
    return TRUE;
}

gboolean command_render(const Work *work, GError **error)
{
    const Call *call = work->call;
    const gboolean is_whole = call->parts == 0 || g_str_equal(call->output, "-");
    const gboolean is_flame = is_whole && fractal_is_flame_name(call->output);
    g_auto(Design) design = {NULL, NULL};

    if ((is_whole && !is_flame && !check_output(call, error)) ||
        !design_read(&design, call->operands, g_strv_length(call->operands), error))
        return FALSE;

    const FractalPicture picture = design_get_picture(&design, call);
    if (is_flame)
        return save_flame(work, &picture, error);
    if (call->parts > 0)
        return fractal_save_part(work->engine, &picture, call->type, call->part, call->parts,
                                 call->output, work->cancellable, error);
    return fractal_save_picture(work->engine, &picture, call->type, call->output, work->cancellable,
                                error);
}

gboolean command_merge(const Work *work, GError **error)
{
    const Call *call = work->call;
    g_autofree gchar *note = NULL;

    if (!check_output(call, error) ||
        !fractal_merge_parts(work->engine, (const gchar *const *)call->operands, call->output,
                             &note, work->cancellable, error))
        return FALSE;
    if (note)
        progress_say(work->progress, note);
    return TRUE;
}
