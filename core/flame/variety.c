/* New flames, and variations of a flame. */
#include "flame/variety.h"

#include "base/random.h"
#include "base/text.h"
#include "flame/families.h"
#include "flame/framing.h"
#include "flame/mutation.h"
#include "flame/pattern.h"

#include <math.h>

/* A mutation is framed anew if it grows or shrinks by more than this factor, or moves by more than
 * this share of its height. */
#define MOST_GROWTH 1.15
#define MOST_DRIFT 0.08
/* The width over the height of the views that are compared for that. */
#define USUAL_ASPECT 1.5

/* A view in doubles. */
typedef struct {
    gdouble x, y, height;
} Window;

static Window get_window(const FractalViewSettings *view)
{
    return (Window){g_ascii_strtod(view->center_re, NULL), g_ascii_strtod(view->center_im, NULL),
                    g_ascii_strtod(view->height, NULL)};
}

/* Rounds to about a thousandth of the size. */
static gdouble shorten(gdouble number, gdouble size)
{
    const gdouble grain = pow(10, ceil(2 - log10(size)));

    return round(number * grain) / grain + 0.0;
}

static const gchar *keep_number(gdouble number, GStringChunk *texts)
{
    g_autofree gchar *text = fractal_text_from_double(number);

    return g_string_chunk_insert(texts, text);
}

static void set_window(FractalViewSettings *view, Window window, GStringChunk *texts)
{
    view->center_re = keep_number(shorten(window.x, window.height), texts);
    view->center_im = keep_number(shorten(window.y, window.height), texts);
    view->height = keep_number(shorten(window.height, window.height), texts);
}

static gdouble draw_between(gdouble low, gdouble high, guint64 *random)
{
    return low + (high - low) * fractal_random_next(random);
}

static void invent_look(FractalFlameSettings *flame, guint64 *random)
{
    const guint choices = g_strv_length((gchar **)fractal_flame_gradients);

    flame->gradient.name = fractal_flame_gradients[(guint)draw_between(0, choices, random)];
    flame->gradient.reverse = FALSE;
    flame->gradient.cycles = 1;
    flame->gradient.offset = 0;
    /* The gradients need a black background. It stays as clear as it was. */
    flame->tone = (FractalToneSettings){.brightness = 4,
                                        .gamma = 2.5,
                                        .gamma_threshold = 0.02,
                                        .vibrancy = 1,
                                        .highlight_power = 1,
                                        .background = flame->tone.background & 0xff};
}

/* A family may ask for a view about the origin, whose size is across the picture's shorter side.
 * That is still no larger than the flame needs. */
static void invent_view(FractalFlameSettings *flame, gdouble size, gdouble aspect,
                        GStringChunk *texts)
{
    FractalViewSettings *view = &flame->plane.view;

    view->rotation = 0;
    view->flip =
        TRUE; /* as in files and presets, so that a morph between them does not turn over */
    set_window(view, (Window){0, 0, 3}, texts);
    fractal_flame_frame(flame, aspect, texts);

    const Window whole = get_window(view);
    const gdouble enough = whole.height + 2 * hypot(whole.x, whole.y);
    if (size > 0)
        set_window(view, (Window){0, 0, MIN(size / MIN(aspect, 1), enough)}, texts);
}

static void invent(gpointer settings, gdouble aspect, guint64 *random, GStringChunk *texts)
{
    FractalFlameSettings *flame = settings;
    const FractalFlameFamily *family = fractal_flame_draw_family(random);
    g_autofree gchar *transforms = fractal_pattern_draw(family->transforms, random);

    flame->transforms = g_string_chunk_insert(texts, transforms);
    flame->spin = 0;
    invent_view(flame, draw_between(family->low, family->high, random), aspect, texts);
    invent_look(flame, random);
    fractal_flame_expose(flame, aspect);
}

typedef void ChangeFunc(FractalRowList *list, gdouble amount, guint64 *random);

static void change_transforms(FractalFlameSettings *flame, ChangeFunc *change, gdouble amount,
                              guint64 *random, GStringChunk *texts)
{
    g_autoptr(FractalRowList) list = fractal_transforms_parse(flame->transforms);

    change(list, amount, random);

    g_autofree gchar *text = fractal_row_list_to_text(list);
    flame->transforms = g_string_chunk_insert(texts, text);
}

/* The view that shows the whole flame; its height is 0 if there is none. */
static Window find_whole(FractalFlameSettings flame, GStringChunk *texts)
{
    return fractal_flame_frame(&flame, USUAL_ASPECT, texts) ? get_window(&flame.plane.view)
                                                            : (Window){0};
}

static gdouble find_brightness(FractalFlameSettings flame)
{
    fractal_flame_expose(&flame, USUAL_ASPECT);
    return flame.tone.brightness;
}

/* Moves the view as the whole flame has moved, so that the user's crop and exposure stay. */
static void follow(FractalFlameSettings *flame, const FractalFlameSettings *old, Window before,
                   GStringChunk *texts)
{
    const Window view = get_window(&old->plane.view), after = find_whole(*flame, texts);
    const gdouble growth = after.height / before.height;

    if (growth == 0 || (fabs(log(growth)) < log(MOST_GROWTH) &&
                        hypot(after.x - before.x, after.y - before.y) < MOST_DRIFT * before.height))
        return;
    set_window(&flame->plane.view,
               (Window){after.x + (view.x - before.x) * growth,
                        after.y + (view.y - before.y) * growth, view.height * growth},
               texts);

    const gdouble brightness =
        old->tone.brightness * find_brightness(*flame) / find_brightness(*old);
    if (brightness > 0 && brightness < 1e6)
        flame->tone.brightness = shorten(brightness, brightness);
}

static void mutate(gpointer settings, gdouble amount, guint64 *random, GStringChunk *texts)
{
    FractalFlameSettings *flame = settings;
    const FractalFlameSettings old = *flame;
    const Window whole = find_whole(old, texts);
    const gdouble share = whole.height > 0 ? get_window(&old.plane.view).height / whole.height : 1;

    /* A close-up stays where it is, and shows a change the more, the closer it is. */
    change_transforms(flame, fractal_transforms_mutate, amount * MIN(5 * share, 1), random, texts);
    if (whole.height > 0 && share > 0.6)
        follow(flame, &old, whole, texts);
}

static void recolor(gpointer settings, gdouble amount, guint64 *random, GStringChunk *texts)
{
    change_transforms(settings, fractal_transforms_recolor, amount, random, texts);
}

static const gchar *const looks[] = {
    NULL,
};

static const FractalWobble wobbles[] = {
    {FRACTAL_ASPECT_LOOK, TRUE, "brightness", 0.9, 0.01, 1000},
    {FRACTAL_ASPECT_LOOK, TRUE, "gamma", 0.55, 1.5, 5},
    {FRACTAL_ASPECT_LOOK, TRUE, "gamma-threshold", 1, 0.002, 0.2},
    {FRACTAL_ASPECT_LOOK, FALSE, "vibrancy", 0.35, 0.3, 1},
    {FRACTAL_ASPECT_LOOK, FALSE, "highlight-power", 0.8, 0, 3},
    {0},
};

const FractalVariety fractal_flame_variety = {.start = "",
                                              .looks = looks,
                                              .wobbles = wobbles,
                                              .gradients = fractal_flame_gradients,
                                              .invent = invent,
                                              .mutate = mutate,
                                              .recolor = recolor};
