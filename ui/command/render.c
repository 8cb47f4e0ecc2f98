/* The commands that write one picture. */
#include "progress.h"
#include "sources.h"

static gboolean check_output(const Call *call, GError **error)
{
    g_autofree gchar *name = g_filename_display_name(call->output);

    if (!g_regex_match_simple("\\.(png|tiff?|npy)$", name, G_REGEX_CASELESS, 0))
        return refuse_call(
            error, _("Could not write '%s': its name must end in .png, .tif or .npy."), name);
    return call->type != FRACTAL_PIXELS_FLOAT ||
           !g_regex_match_simple("\\.png$", name, G_REGEX_CASELESS, 0) ||
           refuse_call(error, _("Could not write '%s': PNG cannot hold floats, but .tif can."),
                       name);
}

gboolean command_render(const Work *work, GError **error)
{
    const Call *call = work->call;
    g_auto(Design) design = {NULL, NULL};

    if (((call->parts == 0 || g_str_equal(call->output, "-")) && !check_output(call, error)) ||
        !design_read(&design, call->operands, g_strv_length(call->operands), error))
        return FALSE;

    const FractalPicture picture = design_get_picture(&design, call);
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
