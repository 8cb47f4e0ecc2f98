/* Iterates a probe's points to ever higher limits, a round at a time. */
#pragma once

#include "escape/sampler.h"
#include "sampling/probe.h"

typedef struct FractalSurvey FractalSurvey;

/* A survey ends at the subject's limit, or finds one if that is 0. A gradual one approaches a given
 * limit in several rounds. What the subject points to must outlive the survey. */
FractalSurvey *fractal_survey_new(const FractalSubject *subject, const FractalLattice *lattice,
                                  gboolean gradual);
void fractal_survey_free(FractalSurvey *survey);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalSurvey, fractal_survey_free)

/* Runs one round. After a failure, the survey is as it was before. */
gboolean fractal_survey_step(FractalSurvey *survey, const FractalJob *job, GError **error);
gboolean fractal_survey_is_done(const FractalSurvey *survey);

/* These give the state after the latest round. */
guint32 fractal_survey_get_limit(const FractalSurvey *survey);
gdouble fractal_survey_get_escaped_share(const FractalSurvey *survey);
FractalDistribution fractal_survey_get_distribution(const FractalSurvey *survey, gboolean inside);
