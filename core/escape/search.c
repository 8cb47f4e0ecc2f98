/* Runs surveys of a view's middle and, for a panorama, of its whole width. */
#include "escape/search.h"

/* The probe resolves as finely as a screen's pixels, whatever the picture's size. */
#define SPACING (1.0 / 1024)

typedef struct {
    FractalSearch base;
    FractalView *view;
    FractalSubject subject;
    gdouble widening;
    gboolean gradual;
    FractalSurvey *middle;
    FractalSurvey *wide; /* from end to end of a panorama, once the middle is done */
} Search;

void fractal_findings_clear(FractalFindings *findings)
{
    fractal_distribution_clear(&findings->outside);
    fractal_distribution_clear(&findings->inside);
}

static FractalSurvey *start_survey(const Search *search, gdouble widening)
{
    const FractalLattice lattice = fractal_probe_get_lattice(widening);

    return fractal_survey_new(&search->subject, &lattice, search->gradual);
}

FractalSearch *fractal_search_new(const FractalPlaneSettings *plane, const FractalShading *shading,
                                  gint width, gint height, gboolean gradual)
{
    Search *search = g_new0(Search, 1);

    search->view = fractal_view_new_warped(&plane->view, 1);
    search->subject =
        (FractalSubject){plane, shading, plane->bailout.limit, search->view, SPACING, 0.5, 0, NULL};
    search->widening = fractal_probe_get_widening(width, height);
    search->gradual = gradual;
    search->middle = start_survey(search, 1);
    return &search->base;
}

void fractal_search_free(FractalSearch *search)
{
    Search *own = (Search *)search;

    g_clear_pointer(&own->wide, fractal_survey_free);
    fractal_survey_free(own->middle);
    fractal_view_free(own->view);
    g_free(own);
}

/* The survey that decides the colours: the middle, or the whole panorama if nothing in the middle
 * escapes. */
static const FractalSurvey *get_colorful(const Search *search)
{
    return search->wide && fractal_survey_get_escaped_share(search->middle) == 0 ? search->wide
                                                                                 : search->middle;
}

gboolean fractal_search_step(FractalSearch *search, const FractalJob *job, GError **error)
{
    Search *own = (Search *)search;

    if (fractal_survey_is_done(own->middle) && !own->wide)
        own->wide = start_survey(own, own->widening);

    FractalSurvey *survey = own->wide ? own->wide : own->middle;
    if (!fractal_survey_step(survey, job, error))
        return FALSE;
    search->coverage = fractal_survey_get_escaped_share(get_colorful(own));

    /* A panorama's ends may need a higher limit. */
    const gboolean needs_ends =
        !own->wide && own->widening > 1 && (own->subject.limit == 0 || search->coverage == 0);
    search->is_done = fractal_survey_is_done(survey) && !needs_ends;
    return TRUE;
}

FractalFindings fractal_search_get_findings(const FractalSearch *search, gboolean with_values)
{
    const Search *own = (const Search *)search;
    FractalFindings findings = {.limit = fractal_survey_get_limit(own->middle)};

    if (own->wide)
        findings.limit = MAX(findings.limit, fractal_survey_get_limit(own->wide));
    if (with_values) {
        findings.outside = fractal_survey_get_distribution(get_colorful(own), FALSE);
        findings.inside = fractal_survey_get_distribution(own->middle, TRUE);
    }
    return findings;
}

/* The number of rounds is not known, so each fills half of what is left of the progress bar. */
static FractalJob take_half(FractalJob *rest)
{
    const FractalJob half = fractal_job_part(rest, 0, 0.5);

    *rest = fractal_job_part(rest, 0.5, 1);
    return half;
}

gboolean fractal_search_finish(FractalSearch *search, const FractalJob *job, gboolean with_values,
                               FractalFindings *findings, GError **error)
{
    *findings = (FractalFindings){.limit = ((Search *)search)->subject.limit};
    if (findings->limit > 0 && !with_values)
        return TRUE;
    for (FractalJob rest = *job; !search->is_done;) {
        const FractalJob round = take_half(&rest);

        if (!fractal_search_step(search, &round, error))
            return FALSE;
    }
    *findings = fractal_search_get_findings(search, with_values);
    return TRUE;
}

guint32 fractal_search_grid(const FractalJob *job, const FractalSubject *subject,
                            const FractalGrid *grid, GError **error)
{
    const FractalLattice lattice = {.step_u = (grid->width - 1.0) / (FRACTAL_PROBE_COLUMNS - 1),
                                    .step_v = (grid->height - 1.0) / (FRACTAL_PROBE_ROWS - 1),
                                    .columns = FRACTAL_PROBE_COLUMNS,
                                    .rows = FRACTAL_PROBE_ROWS};

    if (subject->limit > 0)
        return subject->limit;

    g_autoptr(FractalSurvey) survey = fractal_survey_new(subject, &lattice, FALSE);
    for (FractalJob rest = *job; !fractal_survey_is_done(survey);) {
        const FractalJob round = take_half(&rest);

        if (!fractal_survey_step(survey, &round, error))
            return 0;
    }
    return fractal_survey_get_limit(survey);
}
