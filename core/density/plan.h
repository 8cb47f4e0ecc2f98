/* The plan of a density picture: where its orbits are drawn from, and how many. Start here.
 *
 * The picture is the density of the points of all orbits, for c uniform in the plane. A point that
 * lands in view is a hit. In a zoomed view hits are rare, and three parts make up for that. Each
 * weighs its samples so that the expectation stays that of uniform draws.
 *
 * 1. The map (importance.h) draws c more often where hits come cheaply. Trials (trials.h) learn it.
 *    They begin with a wide window and short orbits, which are easy to find, and close in on the
 *    view. A rich cell raises the estimates of its neighbours, in case the trials missed something
 *    there. In a deep view, Newton's method adds the patches that reach it at once (preimages.h).
 *
 * 2. Chains (chains.h) take over in the cells whose hits are still dear, which are called spread.
 *    Each such hit is moved about the view many times. These cells are then drawn from less often,
 *    which leaves most of the time to the chains.
 *
 * 3. If even the map would find only a few hits, they are collected in a wider window and walked
 *    into the view (starts.c). A small copy of the set lights too little of that window for such
 *    walks. So the cells of such copies form a second, direct map, which the first leaves out.
 *
 * Draws come in rounds, each of which covers the whole map; drawing.h decides when there have been
 * enough. All times are estimates from counted steps, in nanoseconds, and never from a clock. So a
 * picture is the same on any number of threads. */
#pragma once

#include "density/importance.h"
#include "density/target.h"

/* Roughly what a round of draws takes. */
#define FRACTAL_ROUND_TIME 4e7

/* A map, and its share of each round. */
typedef struct {
    FractalImportance importance;
    FractalRound round;
    guint64 tasks;
} FractalSource;

typedef struct {
    FractalSource general;
    FractalSource direct; /* the cells that a widened window leaves out; often it has no tasks */
    guint64 rounds;
    gdouble time; /* the budget of automatic samples, whose rounds are a guess; else 0 */
} FractalPlan;

/* Makes the plan, and allocates the histogram. A hurried plan spends less on learning the map. */
gboolean fractal_plan_make(FractalPlan *plan, const FractalJob *job, const FractalTarget *target,
                           const FractalDensitySettings *settings, gboolean is_hurried,
                           GError **error);
void fractal_plan_clear(FractalPlan *plan);
