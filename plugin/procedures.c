/* The procedure table. Scripts depend on these signatures: GIMP lets none of them grow. */
#include "procedures.h"

#include "handlers.h"

#define MAX_ARGUMENTS 10
#define MAX_RESULTS 5
#define LOAD_PROCEDURE "file-fractal-layer-load"
/* In an argument's description, this stands for the choices or limits of the key of that name. */
#define KEY_VALUES "$values"
#define MAX_SIDE G_STRINGIFY(FRACTAL_MAX_SIDE)

typedef struct {
    const gchar *name;
    HandlerFunc *handler;
    const gchar *blurb, *help;
    Parameter arguments[MAX_ARGUMENTS + 1], results[MAX_RESULTS + 1];
    const gchar *menu, *label;
} Procedure;

/* clang-format off */
#define RUN_MODE {GIMP_PDB_INT32, "run-mode", "The run mode { RUN-NONINTERACTIVE (1) }"}
#define ANY_RUN_MODE {GIMP_PDB_INT32, "run-mode", \
    "The run mode { RUN-INTERACTIVE (0), RUN-NONINTERACTIVE (1), RUN-WITH-LAST-VALS (2) }"}
#define IMAGE {GIMP_PDB_IMAGE, "image", "The image"}
#define RECIPE {GIMP_PDB_STRING, "recipe", \
    "The picture, as key=value pairs parted by ';' or line ends; \"\" is the Mandelbrot set"}
#define WIDTH {GIMP_PDB_INT32, "width", "Width in pixels (1 <= width <= " MAX_SIDE ")"}
#define HEIGHT {GIMP_PDB_INT32, "height", "Height in pixels (1 <= height <= " MAX_SIDE ")"}
#define NEW_LAYER {GIMP_PDB_LAYER, "layer", "The new layer"}
#define ENDS {GIMP_PDB_STRING, "from-recipe", "The picture at the start"}, \
    {GIMP_PDB_STRING, "to-recipe", "The picture at the end"}
#define NO_MENU NULL, NULL
#define NPY_FILE {GIMP_PDB_STRING, "filename", "The .npy file to write"}

static const Procedure procedures[] = {
    {PLUGIN_PROCEDURE, handle_main,
     N_("Render a fractal as a new layer"),
     "Adds a layer that shows the given view of a fractal, above the active layer, in one undo "
     "step. A selection becomes the layer's mask. The recipe is applied last and can set anything "
     "else, as in \"rotation=30; cycles=3\". For coordinates with more digits than a FLOAT holds, "
     "use its keys center-re, center-im and view-height.",
     {ANY_RUN_MODE,
      IMAGE,
      {GIMP_PDB_DRAWABLE, "drawable", "Not used; may be -1"},
      {GIMP_PDB_STRING, "fractal", "The kind of fractal " KEY_VALUES},
      {GIMP_PDB_FLOAT, "center-re", "The real part of the point in the middle " KEY_VALUES},
      {GIMP_PDB_FLOAT, "center-im", "The imaginary part of the point in the middle " KEY_VALUES},
      {GIMP_PDB_FLOAT, "view-height", "The height of the picture in the plane " KEY_VALUES},
      {GIMP_PDB_INT32, "max-iterations",
       "The iteration limit " KEY_VALUES ", or 0 to choose one for the view"},
      {GIMP_PDB_STRING, "gradient", "A gradient's name, or \"\" for the active gradient"},
      {GIMP_PDB_STRING, "recipe", "More key=value pairs, parted by ';'; may be \"\""}},
     {NEW_LAYER},
     "<Image>/Filters/Render/Fractals", N_("Fractal _Layer...")},

    {PLUGIN_PROCEDURE "-render", handle_render,
     "Render a recipe as a new layer",
     "Adds a layer of the canvas's size above the active layer, in one undo step. A selection "
     "becomes its mask. An example of a recipe is \"fractal=julia; julia-re=-0.8; "
     "julia-im=0.156; gradient=Incandescent\". Keys that are left out take the fractal's defaults; "
     "plug-in-fractal-layer-get-recipe shows them all.",
     {RUN_MODE, IMAGE, RECIPE},
     {NEW_LAYER}, NO_MENU},

    {PLUGIN_PROCEDURE "-new-image", handle_new_image,
     N_("Render a fractal as a new image"),
     "Makes an 8-bit RGB image whose only layer is the fractal. Only the dialog displays it. For another "
     "precision, make the image yourself and call plug-in-fractal-layer-render.",
     {ANY_RUN_MODE, WIDTH, HEIGHT, RECIPE},
     {{GIMP_PDB_IMAGE, "image", "The new image"}, NEW_LAYER},
     "<Image>/File/Create", N_("_Fractal Image...")},

    {PLUGIN_PROCEDURE "-update", handle_update,
     "Draw a fractal layer again, with changes",
     "Applies the recipe over the one that the layer remembers, and redraws all of the layer at "
     "its present size, whatever the selection, in one undo step. Its place, mode, opacity "
     "and mask stay, as does a name that the user gave it. It gains alpha if the picture needs it. "
     "The colors and a trap's picture are those saved in the layer, unless the recipe names them.",
     {RUN_MODE, IMAGE, {GIMP_PDB_LAYER, "layer", "A layer that Fractal Layer made"},
      {GIMP_PDB_STRING, "recipe", "The keys to change; may be \"\""}},
     {{GIMP_PDB_LAYER, "layer", "The same layer"}}, NO_MENU},

    {PLUGIN_PROCEDURE "-get-recipe", handle_get_recipe,
     "Get the recipe of a fractal layer",
     "Returns every key that applies to the layer's picture, one a line, with all of its digits. "
     "Append more keys to it to make a variation, since a later key overrides an earlier one.",
     {RUN_MODE, {GIMP_PDB_LAYER, "layer", "A layer that Fractal Layer made"}},
     {{GIMP_PDB_STRING, "recipe", "The layer's recipe"}}, NO_MENU},

    {PLUGIN_PROCEDURE "-check-pixels", handle_check_pixels,
     "Find out whether an update would erase other work",
     "Tells whether the layer still holds the pixels that were drawn into it. Painting, merging "
     "and cropping change them; scaling alone does not.",
     {RUN_MODE, {GIMP_PDB_LAYER, "layer", "A layer that Fractal Layer made"}},
     {{GIMP_PDB_INT32, "state", "{ UNCHANGED (0), CHANGED (1), UNKNOWN (2) }"}}, NO_MENU},

    {PLUGIN_PROCEDURE "-load-recipe", handle_load_recipe,
     "Read a recipe from a file",
     "Reads a .fractal file, a Kalles Fraktaler .kfr, a preset of Fractal Explorer, a file of GIMP's "
     "Flame or IFS Fractal, or the first entry of a .flame or of a Fractint .frm, .par or .ifs, in any "
     "common encoding. A .kfp, .map or .ugr is a palette: it gives "
     "only the keys of the colors, to be appended to any recipe. A formula or shape that cannot be "
     "drawn is an error. Of any lesser difference, a comment in the recipe tells.",
     {RUN_MODE, {GIMP_PDB_STRING, "filename", "The file to read"}},
     {{GIMP_PDB_STRING, "recipe", "Its recipe"}}, NO_MENU},

    {PLUGIN_PROCEDURE "-list-entries", handle_list_entries,
     "List the entries of a file",
     "Returns the names of the formulas of a .frm, the pictures of a .par, the systems of an .ifs, "
     "the flames of a .flame, or the gradients of a .ugr. "
     "Any other file that can be loaded has one entry, named as the file is.",
     {RUN_MODE, {GIMP_PDB_STRING, "filename", "The file to read"}},
     {{GIMP_PDB_INT32, "num-names", "How many there are"},
      {GIMP_PDB_STRINGARRAY, "names", "Their names"}}, NO_MENU},

    {PLUGIN_PROCEDURE "-load-entry", handle_load_entry,
     "Read a recipe from one entry of a file",
     "As plug-in-fractal-layer-load-recipe, for the entry of that name. The recipe needs no other file.",
     {RUN_MODE, {GIMP_PDB_STRING, "filename", "The file to read"},
      {GIMP_PDB_STRING, "name", "The entry's name, in any letter case"}},
     {{GIMP_PDB_STRING, "recipe", "Its recipe"}}, NO_MENU},

    {PLUGIN_PROCEDURE "-save-recipe", handle_save_recipe,
     "Write a recipe to a file",
     "Writes every key that applies; or, if the name ends in .kfr or .kfp, a file for Kalles "
     "Fraktaler; or, if it ends in .flame, a flame for flam3 at 1920 x 1080; "
     "or, if it ends in .ggr, the colors as a GIMP gradient. The file appears whole or not at all.",
     {RUN_MODE, RECIPE, {GIMP_PDB_STRING, "filename", "The file to write"}},
     {{0}}, NO_MENU},

    {PLUGIN_PROCEDURE "-save-image", handle_save_image,
     "Render a recipe to an image file",
     "Renders the picture and exports it in the format that the name's extension stands for. The "
     "file appears only when it is complete, so a job that was killed can go by the files it finds.",
     {RUN_MODE, RECIPE, WIDTH, HEIGHT, {GIMP_PDB_STRING, "filename", "The file to write"}},
     {{0}}, NO_MENU},

    {PLUGIN_PROCEDURE "-export", handle_export,
     "Write any image to a file, as plug-in-fractal-layer-save-image would",
     "Writes what is visible, in the format of the name's extension: at a high quality, on white "
     "if the format has no alpha, and whole or not at all. The image stays as it is.",
     {RUN_MODE, IMAGE, {GIMP_PDB_STRING, "filename", "The file to write"}},
     {{0}}, NO_MENU},

    {PLUGIN_PROCEDURE "-orbit", handle_orbit,
     "Follow the orbit of one point",
     "Iterates the recipe's formula for the point, which is c, or z0 in a Julia set. The points end "
     "with the first that has escaped. The escape count and the period are found by going on to the "
     "recipe's iteration limit, however few the steps.",
     {RUN_MODE, RECIPE,
      {GIMP_PDB_FLOAT, "re", "The real part of the point"},
      {GIMP_PDB_FLOAT, "im", "The imaginary part of the point"},
      {GIMP_PDB_INT32, "steps", "How many steps to return (0 <= steps <= 1000000)"}},
     {{GIMP_PDB_INT32, "num-coordinates", "Twice the number of points"},
      {GIMP_PDB_FLOATARRAY, "points", "The real and imaginary parts of z0, z1, ..."},
      {GIMP_PDB_INT32, "escape-count", "The step at which it escapes, or -1"},
      {GIMP_PDB_INT32, "period", "The period of the cycle that it falls into, or 0"}}, NO_MENU},

    {PLUGIN_PROCEDURE "-tween", handle_tween,
     "Get the recipe part of the way between two",
     "The zoom goes at an even pace, with its target steady on the screen. Rotation, the Julia "
     "constant, the gradient's offset, the walkers' steps and other numbers move too. The range of "
     "values is fixed so that colors do not flicker. Any other key that only one end sets holds "
     "all the way.",
     {RUN_MODE, ENDS, {GIMP_PDB_FLOAT, "position", "From 0 to 1"}},
     {{GIMP_PDB_STRING, "recipe", "The recipe at that position"}}, NO_MENU},

    {PLUGIN_PROCEDURE "-vary", handle_vary,
     "Get a variation of a recipe",
     "Changes one aspect of the picture by lot, and passes over what would be blank or mere noise. "
     "The same arguments give the same recipe. With an amount of 0, nothing changes. \"new\" "
     "makes up a wholly new flame, framed for a square or wider picture, whatever the amount.",
     {RUN_MODE, RECIPE,
      {GIMP_PDB_STRING, "what", "\"colors\", \"look\", \"shape\" or \"new\""},
      {GIMP_PDB_FLOAT, "amount", "From 0 to 1"},
      {GIMP_PDB_INT32, "seed", "Any number"}},
     {{GIMP_PDB_STRING, "recipe", "The variation"}}, NO_MENU},

    {PLUGIN_PROCEDURE "-animate", handle_animate,
     "Add the frames of an animation as layers",
     "Adds the frames from one recipe to another on top of the image, first frame lowest, in one "
     "undo step. They are named for GIMP's animation playback and GIF export. See "
     "plug-in-fractal-layer-tween for what moves.",
     {RUN_MODE, IMAGE, ENDS, {GIMP_PDB_INT32, "frames", "How many (1 <= frames <= 10000)"}},
     {{GIMP_PDB_INT32, "num-layers", "How many there are"},
      {GIMP_PDB_INT32ARRAY, "layers", "The new layers, first frame first"}}, NO_MENU},

    {PLUGIN_PROCEDURE "-loop", handle_loop,
     "Add the frames of a loop as layers",
     "As plug-in-fractal-layer-animate, but frame k of N is at (k - 1) / N. The end is left out, so "
     "an animation whose ends look alike repeats without a pause.",
     {RUN_MODE, IMAGE, ENDS, {GIMP_PDB_INT32, "frames", "How many (1 <= frames <= 10000)"}},
     {{GIMP_PDB_INT32, "num-layers", "How many there are"},
      {GIMP_PDB_INT32ARRAY, "layers", "The new layers, first frame first"}}, NO_MENU},

    {LOAD_PROCEDURE, handle_open,
     "Open a fractal's file as an image",
     "Takes what plug-in-fractal-layer-load-recipe takes. Interactively, it shows the dialog, to ask "
     "for a size. Otherwise the image is 1920 x 1080, 1440 x 1080 for a file of Fractint, or "
     "1080 x 1080 for a preset of Fractal Explorer.",
     {ANY_RUN_MODE, {GIMP_PDB_STRING, "filename", "The file to open"},
      {GIMP_PDB_STRING, "raw-filename", "The name as it was typed"}},
     {{GIMP_PDB_IMAGE, "image", "The new image"}}, NULL, N_("Fractal recipe")},

    {LOAD_PROCEDURE "-thumb", handle_open_thumbnail,
     "Render a small picture of a fractal's file",
     "For the previews of GIMP's file chooser.",
     {{GIMP_PDB_STRING, "filename", "The file to open"},
      {GIMP_PDB_INT32, "thumb-size", "The size that is wanted"}},
     {{GIMP_PDB_IMAGE, "image", "The thumbnail"},
      {GIMP_PDB_INT32, "image-width", "0, since a recipe has no size"},
      {GIMP_PDB_INT32, "image-height", "0, since a recipe has no size"}}, NO_MENU},

    {PLUGIN_PROCEDURE "-list-presets", handle_list_presets,
     "List the presets",
     "Returns the names that the recipe key preset takes: first the user's own, which are the "
     ".fractal files in the folder fractal-layer of the GIMP profile, then those built in.",
     {RUN_MODE},
     {{GIMP_PDB_INT32, "num-presets", "How many there are"},
      {GIMP_PDB_STRINGARRAY, "presets", "Their names"}}, NO_MENU},

    {PLUGIN_PROCEDURE "-find-minibrot", handle_find_minibrot,
     "Move a recipe to the nearest small copy of the Mandelbrot set",
     "Returns the recipe with its view framing the copy that is nearest to its center, with every "
     "digit that this needs. If it frames one already, it goes on to a much smaller one nearby. "
     "An iteration limit too low for the copy becomes auto. For mandelbrot and multibrot.",
     {RUN_MODE, RECIPE},
     {{GIMP_PDB_STRING, "recipe", "The moved recipe"}}, NO_MENU},

    {PLUGIN_PROCEDURE "-save-data", handle_save_data,
     "Save the numbers behind a picture for NumPy",
     "Writes an array of shape (height, width), top row first, with one sample at the center of "
     "each pixel. Escape counts are uint32, and a point that does not escape has the iteration "
     "limit. Density is float32, with a third axis of 3 for the Nebulabrot.",
     {RUN_MODE, RECIPE, WIDTH, HEIGHT, NPY_FILE},
     {{0}}, NO_MENU},

    {PLUGIN_PROCEDURE "-save-grid", handle_save_grid,
     "Save the escape counts of a grid of points for NumPy",
     "Writes a uint32 array of shape (height, width) with the counts of the points "
     "origin + (column * step-re, row * step-im). The recipe gives the formula and the iteration "
     "limit; its view is not used.",
     {RUN_MODE, RECIPE, WIDTH, HEIGHT,
      {GIMP_PDB_FLOAT, "origin-re", "The real part of the first point"},
      {GIMP_PDB_FLOAT, "origin-im", "The imaginary part of the first point"},
      {GIMP_PDB_FLOAT, "step-re", "The step from one column to the next"},
      {GIMP_PDB_FLOAT, "step-im", "The step from one row to the next"},
      NPY_FILE},
     {{0}}, NO_MENU},
};
/* clang-format on */

static gint count_parameters(const Parameter *parameters)
{
    gint n = 0;

    while (parameters[n].name)
        n++;
    return n;
}

/* A key's choices or limits, in the notation of GIMP's own procedures. */
static gchar *describe_values(const gchar *key)
{
    g_auto(GStrv) choices = fractal_list_key_choices(key);
    gchar low[G_ASCII_DTOSTR_BUF_SIZE], high[G_ASCII_DTOSTR_BUF_SIZE];
    gdouble min = 0, max = 0;

    if (choices) {
        g_autofree gchar *list = g_strjoinv("\", \"", choices);

        return g_strdup_printf("{ \"%s\" }", list);
    }
    if (!fractal_get_key_limits(key, &min, &max))
        g_error("The key '%s' has neither choices nor limits", key);
    return g_strdup_printf("(%s <= %s <= %s)", g_ascii_formatd(low, sizeof low, "%.15g", min), key,
                           g_ascii_formatd(high, sizeof high, "%.15g", max));
}

static gchar *describe_parameter(const Parameter *parameter, GStringChunk *texts)
{
    g_autoptr(GString) description = g_string_new(parameter->description);

    if (strstr(description->str, KEY_VALUES)) {
        g_autofree gchar *values = describe_values(parameter->name);

        g_string_replace(description, KEY_VALUES, values, 1);
    }
    return g_string_chunk_insert(texts, description->str);
}

/* The descriptions are stored in the chunk of texts. */
static GimpParamDef *define_parameters(const Parameter *parameters, gint n, GStringChunk *texts)
{
    GimpParamDef *definitions = g_new(GimpParamDef, (gsize)n);

    for (gint i = 0; i < n; i++)
        definitions[i] = (GimpParamDef){parameters[i].type, (gchar *)parameters[i].name,
                                        describe_parameter(&parameters[i], texts)};
    return definitions;
}

static void install(const Procedure *procedure)
{
    const gint n_arguments = count_parameters(procedure->arguments);
    const gint n_results = count_parameters(procedure->results);
    g_autoptr(GStringChunk) texts = g_string_chunk_new(1024);
    g_autofree GimpParamDef *arguments =
        define_parameters(procedure->arguments, n_arguments, texts);
    g_autofree GimpParamDef *results = define_parameters(procedure->results, n_results, texts);

    /* Without image types, an entry works with no image open, but Repeat never works. */
    const gchar *image_types = procedure->menu && strstr(procedure->menu, "/Filters/") ? "*" : NULL;

    gimp_install_procedure(procedure->name, procedure->blurb, procedure->help,
                           "The Fractal Layer developers", "The Fractal Layer developers", "2026",
                           procedure->label, image_types, GIMP_PLUGIN, n_arguments, n_results,
                           arguments, results);
    if (procedure->menu)
        gimp_plugin_menu_register(procedure->name, procedure->menu);
}

void procedures_install(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(procedures); i++)
        install(&procedures[i]);
    gimp_register_magic_load_handler(
        LOAD_PROCEDURE, "fractal,kfr,kfp,frm,par,ifs,flame,flam3", "",
        "0,string,Fractal\\040Explorer\\040Plug-In,0,string,version=1\\012fractal=,"
        "0,string,Re:\\040,0,string,\\357\\273\\277Re:\\040,0,string,Im:\\040,0,string,Zoom:\\040,"
        "0,string,Iterations:\\040,0,string,Power:\\040,0,string,FractalType:\\040,"
        "0,string,<flame\\040,0,string,<flames,0,string,<Flames,"
        "0,string,time\\040\\060\\012,0,string,iterations\\040");
    gimp_register_thumbnail_loader(LOAD_PROCEDURE, LOAD_PROCEDURE "-thumb");
}

/* GIMP fills missing values in by the signature. If one is an array, it then takes the message for
 * that array's length, and crashes. So none are left missing. */
static gint report_failure(const GError *error, GimpParam *values)
{
    for (gsize i = 1; i <= MAX_RESULTS; i++)
        values[i] = (GimpParam){.type = GIMP_PDB_INT32};
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
        values[0].data.d_status = GIMP_PDB_CANCEL;
        return 1;
    }
    values[0].data.d_status =
        error->domain == FRACTAL_ERROR ? GIMP_PDB_CALLING_ERROR : GIMP_PDB_EXECUTION_ERROR;
    values[1] = (GimpParam){GIMP_PDB_STRING, {.d_string = g_strdup(error->message)}};
    return 1 + MAX_RESULTS;
}

static const Procedure *find_procedure(const gchar *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(procedures); i++)
        if (g_str_equal(procedures[i].name, name))
            return &procedures[i];
    g_error("There is no procedure '%s'", name);
}

GimpParam *procedures_run(const gchar *name, gint n_params, const GimpParam *params, gint *n_values)
{
    const Procedure *procedure = find_procedure(name);
    GimpParam *values = g_new0(GimpParam, MAX_RESULTS + 1);
    g_autoptr(GError) error = NULL;

    /* A menu passes only the first few arguments. The others read as 0 or "". */
    GimpParam arguments[MAX_ARGUMENTS] = {0};
    for (gint i = 0; i < count_parameters(procedure->arguments); i++) {
        if (i < n_params)
            arguments[i] = params[i];
        if (procedure->arguments[i].type == GIMP_PDB_STRING && !arguments[i].data.d_string)
            arguments[i].data.d_string = (gchar *)"";
    }

    *n_values = 1 + count_parameters(procedure->results);
    values[0] = (GimpParam){GIMP_PDB_STATUS, {.d_status = GIMP_PDB_SUCCESS}};
    for (gint i = 1; i < *n_values; i++)
        values[i].type = procedure->results[i - 1].type;
    const Call call = {procedure->arguments, procedure->results, arguments, values + 1};
    if (!procedure->handler(&call, &error))
        *n_values = report_failure(error, values);
    return values;
}
