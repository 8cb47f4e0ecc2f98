/* The procedure table. Scripts depend on these signatures: GIMP lets none of them grow. */
#include "procedures.h"

#include "handlers.h"

#define MAX_ARGUMENTS 10
#define MAX_RESULTS 5

typedef struct {
    GimpPDBArgType type;
    const gchar *name, *description;
} Parameter;

typedef struct {
    const gchar *name;
    Handler handler;
    const gchar *blurb, *help;
    Parameter arguments[MAX_ARGUMENTS], results[MAX_RESULTS]; /* each ends at one with no name */
    const gchar *menu, *label;
} Procedure;

/* clang-format off */
#define RUN_MODE {GIMP_PDB_INT32, "run-mode", "The run mode { RUN-NONINTERACTIVE (1) }"}
#define ANY_RUN_MODE {GIMP_PDB_INT32, "run-mode", \
    "The run mode { RUN-INTERACTIVE (0), RUN-NONINTERACTIVE (1), RUN-WITH-LAST-VALS (2) }"}
#define IMAGE {GIMP_PDB_IMAGE, "image", "The image"}
#define RECIPE {GIMP_PDB_STRING, "recipe", \
    "The picture, as key=value pairs parted by ';' or line ends; \"\" is the Mandelbrot set"}
#define WIDTH {GIMP_PDB_INT32, "width", "Width in pixels (1 <= width <= 524288)"}
#define HEIGHT {GIMP_PDB_INT32, "height", "Height in pixels (1 <= height <= 524288)"}
#define NEW_LAYER {GIMP_PDB_LAYER, "layer", "The new layer"}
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
      {GIMP_PDB_STRING, "fractal", "The kind of fractal, such as \"mandelbrot\" or \"julia\""},
      {GIMP_PDB_FLOAT, "center-re", "The real part of the point in the middle"},
      {GIMP_PDB_FLOAT, "center-im", "The imaginary part of the point in the middle"},
      {GIMP_PDB_FLOAT, "view-height", "The height of the picture in the plane"},
      {GIMP_PDB_INT32, "max-iterations", "The iteration limit; 0 chooses one for the view"},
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
     "its present size, whatever the selection, in one undo step. Its name, place, mode, opacity "
     "and mask stay. The colors are those saved in the layer, unless the recipe names a gradient.",
     {RUN_MODE, IMAGE, {GIMP_PDB_LAYER, "layer", "A layer that Fractal Layer made"},
      {GIMP_PDB_STRING, "recipe", "The keys to change; may be \"\""}},
     {{GIMP_PDB_LAYER, "layer", "The same layer"}}, NO_MENU},

    {PLUGIN_PROCEDURE "-get-recipe", handle_get_recipe,
     "Get the recipe of a fractal layer",
     "Returns every key that applies to the layer's picture, one a line, with all of its digits. "
     "Append more keys to it to make a variation, since a later key overrides an earlier one.",
     {RUN_MODE, {GIMP_PDB_LAYER, "layer", "A layer that Fractal Layer made"}},
     {{GIMP_PDB_STRING, "recipe", "The layer's recipe"}}, NO_MENU},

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

static gint count_parameters(const Parameter *parameters, gint most)
{
    gint n = 0;

    while (n < most && parameters[n].name)
        n++;
    return n;
}

static GimpParamDef *define_parameters(const Parameter *parameters, gint n)
{
    GimpParamDef *definitions = g_new(GimpParamDef, (gsize)n);

    for (gint i = 0; i < n; i++)
        definitions[i] = (GimpParamDef){parameters[i].type, (gchar *)parameters[i].name,
                                        (gchar *)parameters[i].description};
    return definitions;
}

static void install(const Procedure *procedure)
{
    const gint n_arguments = count_parameters(procedure->arguments, MAX_ARGUMENTS);
    const gint n_results = count_parameters(procedure->results, MAX_RESULTS);
    g_autofree GimpParamDef *arguments = define_parameters(procedure->arguments, n_arguments);
    g_autofree GimpParamDef *results = define_parameters(procedure->results, n_results);

    /* Without image types, an entry works with no image open, but Repeat never works. */
    const gchar *image_types = procedure->menu && strstr(procedure->menu, "/Filters/") ? "*" : NULL;

    gimp_install_procedure(procedure->name, procedure->blurb, procedure->help,
                           "The Fractal Layer developers", "The Fractal Layer developers", "2026",
                           procedure->label, image_types, GIMP_PLUGIN, n_arguments, n_results, arguments, results);
    if (procedure->menu)
        gimp_plugin_menu_register(procedure->name, procedure->menu);
}

void procedures_install(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(procedures); i++)
        install(&procedures[i]);
}

static gint report_failure(const GError *error, GimpParam *values)
{
    if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
        values[0].data.d_status = GIMP_PDB_CANCEL;
        return 1;
    }
    values[0].data.d_status =
        error->domain == FRACTAL_ERROR ? GIMP_PDB_CALLING_ERROR : GIMP_PDB_EXECUTION_ERROR;
    values[1] = (GimpParam){GIMP_PDB_STRING, {.d_string = g_strdup(error->message)}};
    return 2;
}

GimpParam *procedures_run(const gchar *name, gint n_params, const GimpParam *params, gint *n_values)
{
    const Procedure *procedure = procedures;
    GimpParam *values = g_new0(GimpParam, MAX_RESULTS + 1);
    g_autoptr(GError) error = NULL;

    while (!g_str_equal(procedure->name, name))
        g_assert(++procedure < procedures + G_N_ELEMENTS(procedures));

    /* A menu passes only the first few arguments. The others read as 0 or "". */
    GimpParam arguments[MAX_ARGUMENTS] = {0};
    for (gint i = 0; i < count_parameters(procedure->arguments, MAX_ARGUMENTS); i++) {
        if (i < n_params)
            arguments[i] = params[i];
        if (procedure->arguments[i].type == GIMP_PDB_STRING && !arguments[i].data.d_string)
            arguments[i].data.d_string = (gchar *)"";
    }

    *n_values = 1 + count_parameters(procedure->results, MAX_RESULTS);
    values[0] = (GimpParam){GIMP_PDB_STATUS, {.d_status = GIMP_PDB_SUCCESS}};
    for (gint i = 1; i < *n_values; i++)
        values[i].type = procedure->results[i - 1].type;
    if (!procedure->handler(arguments, values + 1, &error))
        *n_values = report_failure(error, values);
    return values;
}
