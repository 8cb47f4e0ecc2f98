/* Against Mandelbulber, with shadows and occlusion on both sides. */
#include "bench/bench.h"

#include <math.h>

#define WIDTH 960
#define HEIGHT 540

/* Each looks at 0. */
typedef struct {
    const gchar *name;
    gdouble eye[3];
    gdouble scale; /* of a box; 0 for the bulb */
    guint limit;
} View;

static gdouble distance_of(const View *view)
{
    return hypot(hypot(view->eye[0], view->eye[1]), view->eye[2]);
}

static gdouble time_mandelbulber(const View *view)
{
    const gdouble *eye = view->eye, level = hypot(eye[0], eye[1]), r = distance_of(view);
    g_autoptr(TemporaryPath) input = temporary_path_new("view.fract");
    g_autoptr(TemporaryPath) output = temporary_path_new("out.png");
    g_autofree gchar *text = g_strdup_printf(
        "# Mandelbulber settings file\n# version 2.20\n# only modified parameters\n"
        "[main_parameters]\nimage_width %d;\nimage_height %d;\nformula_1 %d;\n"
        "camera %g %g %g;\ntarget 0 0 0;\ncamera_top %g %g %g;\nfov 1;\nglow_enabled false;\n"
        "raytraced_reflections false;\nshadows_enabled true;\nambient_occlusion_enabled true;\n"
        "ambient_occlusion_mode 0;\nmat1_is_defined true;\n[fractal_1]\n%s %g;\n",
        WIDTH, HEIGHT, view->scale == 0 ? 2 : 8, eye[0], eye[1], eye[2],
        -eye[2] * eye[0] / level / r, -eye[2] * eye[1] / level / r, level / r,
        view->scale == 0 ? "power" : "mandelbox_scale", view->scale == 0 ? 8 : view->scale);
    const gchar *arguments[] = {"mandelbulber2", "-n",  "-C", "-f", "png", "-o",
                                output,          input, NULL};

    if (!g_file_set_contents(input, text, -1, NULL))
        g_error("Cannot write %s", input);
    return time_command(arguments);
}

/* Mandelbulber's surface is one pixel fine, and its view is as high as it is far. */
static gdouble time_ours(const View *view)
{
    const gdouble degree = G_PI / 180;
    g_autoptr(FractalRecipe) recipe = recipe_of(
        "fractal=%s; box-scale=%g; distance=%g; azimuth=%g; elevation=%g; "
        "field-of-view=%g; detail=%g; max-iterations=%u; antialias=1",
        view->scale == 0 ? "mandelbulb" : "mandelbox", view->scale, distance_of(view),
        atan2(view->eye[1], view->eye[0]) / degree, asin(view->eye[2] / distance_of(view)) / degree,
        2 * atan(0.5) / degree, HEIGHT / 1000.0, view->limit);

    return time_render(recipe, WIDTH, HEIGHT, 0).cpu;
}

void bench_solids(void)
{
    static const View views[] = {
        {"bulb", {1.5, -2.1, 1.2}, 0, 20},
        {"box", {11, -17, 8}, 2, 30},
        {"box-negative", {3.6, -5.6, 2.7}, -1.5, 40},
        {"box-near", {1.2, -2.6, 0.9}, -1.5, 40},
    };
    gdouble logs = 0;

    g_print("CPU seconds at %d x %d\nview         Mandelbulber     ours   times less\n", WIDTH,
            HEIGHT);
    for (gsize i = 0; i < G_N_ELEMENTS(views); i++) {
        const gdouble theirs = time_mandelbulber(&views[i]), ours = time_ours(&views[i]);

        g_print("%-12s %12.2f %8.3f %12.0f\n", views[i].name, theirs, ours, theirs / ours);
        logs += log(theirs / ours);
    }
    g_print("geometric mean: %.0f times less\n", exp(logs / 4));
}
