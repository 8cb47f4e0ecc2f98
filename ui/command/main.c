/* The fractal-layer command. */
#include "call.h"
#include "folders.h"
#include "progress.h"
#include "signals.h"

#include <locale.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

enum {
    STATUS_DONE,
    STATUS_FAILED,
    STATUS_WRONG_CALL,
};

static const Command commands[] = {
    {"render", N_("SOURCE... -o FILE"),
     N_("Draws a picture, or a part of one, into a .png, .tif or .npy file."), 1, G_MAXUINT,
     OPTION_OUTPUT | OPTION_SIZE | OPTION_DEPTH | OPTION_PART, command_render},
    {"merge", N_("PART... -o FILE"), N_("Puts the parts of a picture together."), 1, G_MAXUINT,
     OPTION_OUTPUT, command_merge},
    {"zoom", N_("FROM TO --frames N -o FOLDER|-"),
     N_("Draws the frames of a film, as PNG files or as a stream for ffmpeg."), 2, 2,
     OPTION_OUTPUT | OPTION_SIZE | OPTION_DEPTH | OPTION_PART | OPTION_FILM, command_zoom},
    {"list", N_("presets|gradients|keys|key NAME|entries FILE"),
     N_("Prints the names that a recipe can use, or the values that one key takes."), 1, 2, 0,
     command_list},
};

static void print_help(void)
{
    g_print("%s\n\n", _("Draws fractals from recipes, without GIMP."));
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        g_print("  " PROGRAM " %s %s\n      %s\n", commands[i].name, _(commands[i].usage),
                _(commands[i].summary));
    g_print("  " PROGRAM " --version\n\n%s\n\n", _("A SOURCE is a file, or the text of a recipe. "
                                                   "Later ones are applied over earlier ones."));
    g_print(
        "  " PROGRAM
        " render preset=spiral 'gradient=Inferno; cycles=2' --size 3840x2160 -o spiral.png\n\n%s\n",
        _("For the options of a command, put --help after it. 'man fractal-layer' says more."));
}

static gboolean run(const Command *command, gchar **arguments, GCancellable *cancellable,
                    GError **error)
{
    g_auto(Call) call = {0};

    if (!call_parse(&call, command, arguments, error))
        return FALSE;

    g_autoptr(FractalEngine) engine = fractal_engine_new(0, error);
    g_autoptr(Progress) progress = engine ? progress_new(engine, call.is_quiet) : NULL;
    return engine && command->run(&(Work){&call, engine, progress, cancellable}, error);
}

static gboolean dispatch(gchar **arguments, GCancellable *cancellable, GError **error)
{
    static const gchar *const helps[] = {"--help", "-h", "-?", "help", NULL};
    const gchar *first = arguments[0];

    if (!first)
        return refuse_call(error, "%s", _("A command is needed: render, merge, zoom or list."));
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
        if (g_str_equal(first, commands[i].name))
            return run(&commands[i], arguments, cancellable, error);
    if (g_strv_contains(helps, first)) {
        print_help();
    } else if (g_str_equal(first, "--version")) {
        g_print(PROGRAM " " FRACTAL_VERSION "\n");
    } else {
        g_autofree gchar *shown = g_utf8_make_valid(first, -1);

        return refuse_call(
            error, _("There is no command '%s'. There are render, merge, zoom and list."), shown);
    }
    return flush_output(error);
}

static void choose_language(void)
{
    g_autofree gchar *folder = folders_find_translations();

    /* Jobs of a batch system often have no locale, and their logs are in UTF-8 all the same. */
    if (!setlocale(LC_ALL, "") || g_str_equal(setlocale(LC_CTYPE, NULL), "C"))
        (void)setlocale(LC_CTYPE, "C.UTF-8");
    bindtextdomain(GETTEXT_PACKAGE, folder);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}

/* Otherwise each frame of a film would get its buffers anew from the system, page by page. */
static void keep_freed_memory(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
}

int main(int argc, char **argv)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    G_GNUC_UNUSED g_autoptr(Signals) signals = signals_new(cancellable);
    g_autoptr(GError) error = NULL;

    g_set_prgname(PROGRAM);
    keep_freed_memory();
    choose_language();
    if (dispatch(argv + MIN(argc, 1), cancellable, &error))
        return STATUS_DONE;
    if (!g_cancellable_is_cancelled(cancellable))
        say(error->message);
    if (error->domain != G_OPTION_ERROR)
        return STATUS_FAILED;
    say(_("'fractal-layer --help' shows how to call it."));
    return STATUS_WRONG_CALL;
}
