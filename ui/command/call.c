#include "call.h"

#define MOST_RATE 1000

/* Two whole numbers with a sign between them. */
static gboolean parse_pair(const gchar *text, const gchar *signs, guint64 most, guint64 *numbers)
{
    g_auto(GStrv) words = g_regex_split_simple(signs, text, G_REGEX_RAW, 0);

    for (guint i = 0; g_strv_length(words) == 2 && i < 2; i++)
        if (!g_ascii_string_to_unsigned(g_strstrip(words[i]), 10, 1, most, &numbers[i], NULL))
            return FALSE;
    return g_strv_length(words) == 2;
}

static gboolean parse_size(G_GNUC_UNUSED const gchar *name, const gchar *text, gpointer data,
                           GError **error)
{
    Call *call = data;
    guint64 sides[2] = {0};

    if (!parse_pair(text, "[xX*]|\u00d7", FRACTAL_MAX_SIDE, sides))
        return refuse_call(error,
                           _("--size cannot be '%s': it takes WIDTHxHEIGHT, each from 1 to %d."),
                           text, FRACTAL_MAX_SIDE);
    call->width = (gint)sides[0];
    call->height = (gint)sides[1];
    return TRUE;
}

static gboolean parse_part(G_GNUC_UNUSED const gchar *name, const gchar *text, gpointer data,
                           GError **error)
{
    Call *call = data;
    guint64 numbers[2] = {0};

    if (!parse_pair(text, "/", FRACTAL_MAX_PARTS, numbers) || numbers[0] > numbers[1])
        return refuse_call(
            error, _("--part cannot be '%s': it takes K/N, with K from 1 to N, and N up to %d."),
            text, FRACTAL_MAX_PARTS);
    call->part = (guint)numbers[0];
    call->parts = (guint)numbers[1];
    return TRUE;
}

static gboolean parse_depth(G_GNUC_UNUSED const gchar *name, const gchar *text, gpointer data,
                            GError **error)
{
    static const gchar *const names[] = {
        [FRACTAL_PIXELS_U8] = "8", [FRACTAL_PIXELS_U16] = "16", [FRACTAL_PIXELS_FLOAT] = "float"};
    Call *call = data;

    for (call->type = 0; call->type < G_N_ELEMENTS(names); call->type++)
        if (g_ascii_strcasecmp(text, names[call->type]) == 0)
            return TRUE;
    return refuse_call(error, _("--depth cannot be '%s': it takes 8, 16 or float."), text);
}

static gboolean parse_count(const gchar *name, const gchar *text, gpointer data, GError **error)
{
    const gboolean is_rate = g_str_equal(name, "--rate") || g_str_equal(name, "-r");
    const gint most = is_rate ? MOST_RATE : FRACTAL_MAX_FRAMES;
    Call *call = data;
    guint64 number = 0;

    if (!g_ascii_string_to_unsigned(text, 10, 1, (guint64)most, &number, NULL))
        return refuse_call(error, _("%s cannot be '%s': it takes a whole number from 1 to %d."),
                           name, text, most);
    *(is_rate ? &call->rate : &call->frames) = (guint)number;
    return TRUE;
}

/* GOption takes a function as a pointer to data, which ISO C has no cast for. */
#define PARSER(function) G_OPTION_ARG_CALLBACK, G_GNUC_EXTENSION(gpointer)(function)

static GOptionGroup *new_group(Call *call, Options wanted)
{
    const struct {
        Options needs;
        GOptionEntry entry;
    } rows[] = {
        {OPTION_OUTPUT,
         {"output", 'o', 0, G_OPTION_ARG_FILENAME, &call->output, N_("Where to write"),
          N_("NAME")}},
        {OPTION_SIZE,
         {"size", 's', 0, PARSER(parse_size), N_("In pixels; by default 1920x1080"),
          N_("WIDTHxHEIGHT")}},
        {OPTION_DEPTH,
         {"depth", 'd', 0, PARSER(parse_depth), N_("Bits for each channel; by default 8"),
          "8|16|float"}},
        {OPTION_FILM,
         {"frames", 'n', 0, PARSER(parse_count), N_("How many frames the film has"), "N"}},
        {OPTION_FILM,
         {"keyframes", 'k', 0, G_OPTION_ARG_NONE, &call->uses_keyframes,
          N_("Let frames share their samples, which is far quicker"), NULL}},
        {OPTION_FILM,
         {"loop", 'l', 0, G_OPTION_ARG_NONE, &call->is_loop,
          N_("Leave out the end, so that the film can repeat"), NULL}},
        {OPTION_FILM,
         {"rate", 'r', 0, PARSER(parse_count), N_("Frames a second in a stream; by default 25"),
          "N"}},
        {OPTION_PART,
         {"part", 'p', 0, PARSER(parse_part), N_("Do only share K of N, counted from 1"), "K/N"}},
        {OPTION_OUTPUT,
         {"quiet", 'q', 0, G_OPTION_ARG_NONE, &call->is_quiet, N_("Show no progress bar"), NULL}},
        {0, {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &call->operands, NULL, NULL}},
    };
    GOptionGroup *group = g_option_group_new(NULL, NULL, NULL, call, NULL);

    g_option_group_set_translation_domain(group, GETTEXT_PACKAGE);
    for (gsize i = 0; i < G_N_ELEMENTS(rows); i++)
        if ((rows[i].needs & wanted) == rows[i].needs)
            g_option_group_add_entries(group, (const GOptionEntry[]){rows[i].entry, {0}});
    return group;
}

gboolean call_parse(Call *call, const Command *command, gchar **arguments, GError **error)
{
    g_autofree gchar *usage = g_strconcat(command->name, " ", _(command->usage), NULL);
    g_autoptr(GOptionContext) context = g_option_context_new(usage);
    g_auto(GStrv) copy = g_strdupv(arguments);

    *call = (Call){.width = 1920, .height = 1080, .rate = 25};
    g_option_context_set_summary(context, _(command->summary));
    g_option_context_set_main_group(context, new_group(call, command->options));
    if (!g_option_context_parse_strv(context, &copy, error))
        return FALSE;

    const guint operands = call->operands ? g_strv_length(call->operands) : 0;
    if (operands < command->fewest || operands > command->most)
        return refuse_call(error, _("Usage: %s"), usage);
    if ((command->options & OPTION_OUTPUT) && (!call->output || !*call->output))
        return refuse_call(error, _("%s needs %s."), command->name, "-o");
    return !(command->options & OPTION_FILM) || call->frames > 0 ||
           refuse_call(error, _("%s needs %s."), command->name, "--frames");
}

void call_clear(Call *call)
{
    g_strfreev(call->operands);
    g_free(call->output);
}
