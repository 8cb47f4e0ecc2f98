/* The compiler's driver: builds the graph of a formula, its colourings and its trap, and schedules
 * it. */
#include "custom/compiler/compile.h"

#include "custom/compiler/ending.h"
#include "custom/compiler/schedule.h"

typedef struct {
    FractalContext context;
    const FractalScope *formula;
    FractalEnding ending;
    FractalTerm results[FRACTAL_N_RESULTS];
} Compilation;

static FractalCode *parse_sound(const gchar *text, FractalCodePart last)
{
    g_autoptr(GError) error = NULL;
    FractalCode *code = fractal_code_parse(text, last, NULL, &error);

    g_assert_no_error(error);
    return code;
}

static FractalContext context_new(FractalGraph *graph, const FractalUnit *unit)
{
    const gdouble *screen = unit->values[FRACTAL_VARIABLE_SCRNMAX], scale = unit->pixels_per_unit;
    const FractalTerm column =
        TERM(FLOOR, TERM(MULTIPLY_ADD, INPUT(U), CONSTANT(scale), CONSTANT(screen[0] / 2)));
    const FractalTerm row =
        TERM(FLOOR, TERM(MULTIPLY_ADD, INPUT(V), CONSTANT(-scale), CONSTANT(screen[1] / 2)));
    const FractalTerm sum = TERM(ADD, column, row);
    const FractalTerm half = TERM(FLOOR, TERM(MULTIPLY, sum, CONSTANT(0.5)));
    FractalContext context = {graph, unit->chosen, .host = NULL};
    FractalPair *values = context.predefined;

    for (gsize i = 0; i < FRACTAL_N_PREDEFINED; i++)
        values[i] = fractal_complex_new(graph, unit->values[i][0], unit->values[i][1]);
    values[FRACTAL_VARIABLE_PIXEL] = (FractalPair){INPUT(RE), INPUT(IM)};
    values[FRACTAL_VARIABLE_RAND] = values[FRACTAL_VARIABLE_PIXEL];
    values[FRACTAL_VARIABLE_PI].re = CONSTANT(G_PI);
    values[FRACTAL_VARIABLE_E].re = CONSTANT(G_E);
    values[FRACTAL_VARIABLE_MAXIT].re = CONSTANT(unit->limit);
    values[FRACTAL_VARIABLE_SCRNPIX] = (FractalPair){column, row};
    values[FRACTAL_VARIABLE_WHITESQ].re = TERM(MULTIPLY_ADD, half, CONSTANT(-2), sum);
    return context;
}

static FractalTerm add_coloring(const Compilation *compilation, const gchar *text)
{
    if (!text)
        return FRACTAL_NO_RESULT;

    g_autoptr(FractalCode) code = parse_sound(text, FRACTAL_PART_VALUE);
    FractalContext context = compilation->context;
    FractalGraph *graph = context.graph;

    context.host = compilation->formula;

    g_autoptr(FractalScope) scope = fractal_scope_new(&context, code);
    return fractal_scope_finish(
        &context, scope,
        TERM(MIN, compilation->ending.count, context.predefined[FRACTAL_VARIABLE_MAXIT].re),
        compilation->ending.smooth);
}

/* Whether the first z depends on the pixel. A constant first z is not part of the pixel's own
 * orbit, so statistics and traps skip it. */
static gboolean starts_at_point(const Compilation *compilation)
{
    const FractalPair z = compilation->formula->first[FRACTAL_VARIABLE_Z];

    return fractal_graph_get_phase(compilation->context.graph, z.re) != FRACTAL_PHASE_CONSTANT ||
           fractal_graph_get_phase(compilation->context.graph, z.im) != FRACTAL_PHASE_CONSTANT;
}

/* Adds a statistic of the orbit. The last pass is weighted by its fraction, so that no bands
 * show. */
static FractalTerm add_statistic(const Compilation *compilation, const FractalStatistic *statistic)
{
    FractalGraph *graph = compilation->context.graph;
    const FractalPair z0 = compilation->formula->first[FRACTAL_VARIABLE_Z];
    const FractalPair z = compilation->formula->after[FRACTAL_VARIABLE_Z];
    const FractalTerm blank = CONSTANT(fractal_statistic_get_first(statistic));
    const FractalTerm value = fractal_graph_add_state(
        graph, starts_at_point(compilation) ? TERM(FADE, z0.re, z0.im, blank) : blank);
    const FractalTerm before = fractal_graph_get_previous(graph, value);
    /* A trap has no distance before the first z. */
    const FractalTerm from = TERM(SELECT, TERM(LESS, before, CONSTANT(1e8)), before, value);

    fractal_graph_set_next(graph, value, TERM(FADE, z.re, z.im, value));
    return TERM(MULTIPLY_ADD, TERM(SUBTRACT, value, from), compilation->ending.fraction, from);
}

/* Composites the trap's colour at z[0] behind `color`. z[1] and z[2] are the companion orbits,
 * whose distance from z[0] gives the filter's width. */
static void lay_image(FractalGraph *graph, const FractalPair z[3], FractalTerm overshoot,
                      FractalTerm color[4])
{
    const FractalPair right = fractal_complex_subtract(graph, z[1], z[0]);
    const FractalPair up = fractal_complex_subtract(graph, z[2], z[0]);
    const FractalTerm gap =
        TERM(SQRT, TERM(MAX, TERM(NORM, right.re, right.im), TERM(NORM, up.re, up.im)));
    const FractalTerm laid =
        TERM(LOOK, z[0].re, z[0].im, TERM(MULTIPLY, gap, CONSTANT(1 / FRACTAL_COMPANION_STEP)),
             TERM(ADD, color[3], overshoot));
    const FractalTerm clear = TERM(SUBTRACT, CONSTANT(1), color[3]);

    for (guint k = 0; k < 4; k++)
        color[k] = TERM(MULTIPLY_ADD, clear, laid + k, color[k]);
}

/* A companion orbit: the formula at a point slightly to the right (axis 0) or above (axis 1). */
static FractalScope *add_companion(const Compilation *compilation, const FractalGoals *goals,
                                   gsize axis)
{
    FractalContext context = compilation->context;
    FractalGraph *graph = context.graph;
    FractalPair *pixel = &context.predefined[FRACTAL_VARIABLE_PIXEL];
    const FractalWarp *warp = &goals->warp;
    const FractalPair arm =
        fractal_complex_subtract(graph, *pixel, fractal_complex_new(graph, warp->re, warp->im));
    /* An inversion changes a pixel's size in the plane, so the step is scaled to match. */
    const FractalTerm step = warp->norm > 0 ? TERM(MULTIPLY, TERM(NORM, arm.re, arm.im),
                                                   CONSTANT(FRACTAL_COMPANION_STEP / warp->norm))
                                            : CONSTANT(FRACTAL_COMPANION_STEP);

    *pixel = PAIR(C_SCALE_ADD, CONSTANT(goals->map.matrix[0][axis]),
                  CONSTANT(goals->map.matrix[1][axis]), step, pixel->re, pixel->im);
    return fractal_scope_new(&context, compilation->formula->code);
}

static void add_image_trap(Compilation *compilation, const FractalGoals *goals)
{
    FractalGraph *graph = compilation->context.graph;
    g_autoptr(FractalScope) right = add_companion(compilation, goals, 0);
    g_autoptr(FractalScope) up = add_companion(compilation, goals, 1);
    const FractalScope *formula = compilation->formula;
    const gsize z = FRACTAL_VARIABLE_Z;
    FractalTerm color[] = {CONSTANT(0), CONSTANT(0), CONSTANT(0), CONSTANT(0)};
    FractalTerm *states = compilation->results + FRACTAL_RESULT_RED;

    if (starts_at_point(compilation))
        lay_image(graph, (FractalPair[]){formula->first[z], right->first[z], up->first[z]},
                  CONSTANT(0), color);
    for (gsize k = 0; k < 4; k++)
        color[k] = states[k] = fractal_graph_add_state(graph, color[k]);
    lay_image(graph, (FractalPair[]){formula->after[z], right->after[z], up->after[z]},
              compilation->ending.overshoot, color);
    for (gsize k = 0; k < 4; k++)
        fractal_graph_set_next(graph, states[k], color[k]);
}

FractalProgram *fractal_compile(FractalIsa isa, const FractalUnit *unit, const FractalGoals *goals)
{
    g_autoptr(FractalCode) code = parse_sound(unit->code, FRACTAL_PART_LOOP);
    g_autoptr(FractalGraph) graph = fractal_graph_new(isa);
    Compilation compilation = {.context = context_new(graph, unit)};
    g_autoptr(FractalScope) formula = fractal_scope_new(&compilation.context, code);
    FractalTerm *results = compilation.results;

    compilation.formula = formula;
    compilation.ending = fractal_ending_new(graph, formula, goals->may_overshoot, unit->limit);
    for (gsize k = 0; k < FRACTAL_N_RESULTS; k++)
        results[k] = FRACTAL_NO_RESULT;
    results[FRACTAL_RESULT_COUNT] = compilation.ending.count;
    if (goals->is_smooth)
        results[FRACTAL_RESULT_SMOOTH] = compilation.ending.smooth;
    if (compilation.ending.overshoots && goals->reports_overshoot)
        results[FRACTAL_RESULT_OVERSHOOT] = compilation.ending.overshoot;
    results[FRACTAL_RESULT_VALUE] = goals->statistic.kind != FRACTAL_STATISTIC_NONE
                                        ? add_statistic(&compilation, &goals->statistic)
                                        : add_coloring(&compilation, goals->value);
    results[FRACTAL_RESULT_INSIDE] = add_coloring(&compilation, goals->inside);
    results[FRACTAL_RESULT_ROOT] = add_coloring(&compilation, goals->root);
    if (goals->trap)
        add_image_trap(&compilation, goals);

    FractalProgram *program = fractal_schedule(graph, results);
    program->passes =
        unit->limit - 1 + (compilation.ending.overshoots ? FRACTAL_LONGEST_OVERSHOOT : 0);
    program->finds_cycles =
        !goals->needs_last_pass ||
        fractal_graph_get_phase(graph, results[FRACTAL_RESULT_INSIDE]) < FRACTAL_PHASE_LOOP;
    program->statistic = goals->statistic;
    program->trap = goals->trap;
    return program;
}
