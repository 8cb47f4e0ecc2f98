#include "escape/probe.h"

#include "catalog/recipe.h"
#include "escape/survey.h"

#include <math.h>

#define COLUMNS FRACTAL_SURVEY_COLUMNS
#define ROWS FRACTAL_SURVEY_ROWS
/* As fine as a screen's pixels, whatever the picture's size. */
#define SPACING (1.0 / 1024)
/* The probe doubles its width at this shape, and at its doubles. No common size is near those. */
#define PANORAMA 2.2

struct FractalSearch {
    FractalRecipe *recipe;
    FractalView *view;
    FractalSubject subject;
    gdouble widening;
    gboolean gradual;
    FractalSurvey *middle;
    FractalSurvey *wide; /* from end to end of a panorama, once the middle is done */
};

static FractalSurvey *start_survey(const FractalSearch *search, gdouble widening)
{
    const FractalLattice lattice = {(0.5 - COLUMNS / 2.0) / ROWS * widening,
                                    (0.5 - ROWS / 2.0) / ROWS,
                                    1.0 / ROWS * widening,
                                    1.0 / ROWS,
                                    COLUMNS,
                                    ROWS};

    return fractal_survey_new(&search->subject, &lattice, search->gradual);
}

FractalSearch *fractal_search_new(const FractalPicture *picture, gboolean for_colors,
                                  gboolean gradual)
{
    FractalSearch *search = g_new0(FractalSearch, 1);
    const guint32 limit = fractal_recipe_get_uint(picture->recipe, "max-iterations");

    search->recipe = fractal_recipe_copy(picture->recipe);
    search->view = fractal_view_new(search->recipe, 1);
    search->subject =
        (FractalSubject){search->recipe, for_colors, limit, search->view, SPACING, 0.5};
    search->widening = exp2(MAX(0, ceil(log2(picture->width / PANORAMA / picture->height))));
    search->gradual = gradual;
    search->middle = start_survey(search, 1);
    return search;
}

void fractal_search_free(FractalSearch *search)
{
    g_clear_pointer(&search->wide, fractal_survey_free);
    fractal_survey_free(search->middle);
    fractal_view_free(search->view);
    fractal_recipe_free(search->recipe);
    g_free(search);
}

/* A panorama's ends may need a higher limit. They decide colours only if the middle has none. */
static gboolean needs_ends(const FractalSearch *search)
{
    return search->widening > 1 &&
           (search->subject.limit == 0 || fractal_survey_get_escaped_share(search->middle) == 0);
}

gboolean fractal_search_step(FractalSearch *search, const FractalJob *job, GError **error)
{
    if (!fractal_survey_is_done(search->middle))
        return fractal_survey_step(search->middle, job, error);
    if (!search->wide)
        search->wide = start_survey(search, search->widening);
    return fractal_survey_step(search->wide, job, error);
}

gboolean fractal_search_is_done(const FractalSearch *search)
{
    return search->wide ? fractal_survey_is_done(search->wide)
                        : fractal_survey_is_done(search->middle) && !needs_ends(search);
}

gdouble fractal_search_get_escaped_share(const FractalSearch *search)
{
    const gdouble share = fractal_survey_get_escaped_share(search->middle);

    return share == 0 && search->wide ? fractal_survey_get_escaped_share(search->wide) : share;
}

FractalProbe fractal_search_get_probe(const FractalSearch *search, gboolean with_spread)
{
    const gboolean colorless = fractal_survey_get_escaped_share(search->middle) == 0;
    FractalProbe probe = {.limit = fractal_survey_get_limit(search->middle)};

    if (search->wide)
        probe.limit = MAX(probe.limit, fractal_survey_get_limit(search->wide));
    if (with_spread) {
        probe.spreads[0] = fractal_survey_get_spread(
            colorless && search->wide ? search->wide : search->middle, FALSE);
        probe.spreads[1] = fractal_survey_get_spread(search->middle, TRUE);
    }
    return probe;
}

/* The number of rounds is not known, so each fills half of what is left of the bar. */
static FractalJob take_half(FractalJob *rest)
{
    const FractalJob half = fractal_job_part(rest, 0, 0.5);

    *rest = fractal_job_part(rest, 0.5, 1);
    return half;
}

gboolean fractal_probe_view(FractalProbe *probe, const FractalJob *job,
                            const FractalPicture *picture, gboolean for_colors,
                            gboolean with_spread, GError **error)
{
    g_autoptr(FractalSearch) search = fractal_search_new(picture, for_colors, FALSE);

    *probe = (FractalProbe){.limit = search->subject.limit};
    if (probe->limit > 0 && !with_spread)
        return TRUE;
    for (FractalJob rest = *job; !fractal_search_is_done(search);) {
        const FractalJob round = take_half(&rest);

        if (!fractal_search_step(search, &round, error))
            return FALSE;
    }
    *probe = fractal_search_get_probe(search, with_spread);
    return TRUE;
}

gboolean fractal_probe_grid(FractalProbe *probe, const FractalJob *job,
                            const FractalSubject *subject, const FractalGrid *grid, GError **error)
{
    const FractalLattice lattice = {
        0,       0,   (grid->width - 1.0) / (COLUMNS - 1), (grid->height - 1.0) / (ROWS - 1),
        COLUMNS, ROWS};
    g_autoptr(FractalSurvey) survey = fractal_survey_new(subject, &lattice, FALSE);

    *probe = (FractalProbe){.limit = subject->limit};
    for (FractalJob rest = *job; subject->limit == 0 && !fractal_survey_is_done(survey);) {
        const FractalJob round = take_half(&rest);

        if (!fractal_survey_step(survey, &round, error))
            return FALSE;
        probe->limit = fractal_survey_get_limit(survey);
    }
    return TRUE;
}

gboolean fractal_probe_range(const FractalJob *job, const FractalRecipe *recipe, gdouble range[2],
                             GError **error)
{
    g_auto(FractalProbe) probe = {0};

    if (isnan(fractal_recipe_get_number(recipe, "range")) &&
        !fractal_probe_view(&probe, job, &(FractalPicture){recipe, NULL, 1, 1}, TRUE, TRUE, error))
        return FALSE;
    fractal_colorizer_find_range(recipe, &probe.spreads[0], range);
    return TRUE;
}

void fractal_probe_clear(FractalProbe *probe)
{
    fractal_distribution_clear(&probe->spreads[0]);
    fractal_distribution_clear(&probe->spreads[1]);
}
