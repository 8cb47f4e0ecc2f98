/* A compiled formula, and the machine that runs it.
 *
 * The machine has three sets of registers, each with a few hundred lanes. In the first, the start
 * runs for fresh points. In the second the loop runs, and a lane whose orbit has ended takes the
 * next fresh one at once, so that vectors stay full. Ended orbits gather in the third, where the
 * finish turns them into results. */
#pragma once

#include "custom/machine/operations.h"
#include "escape/statistic.h"
#include "plane/kernels.h"

/* The most and the fewest lanes. A program with many registers gets fewer, to fit the L1 cache. */
#define FRACTAL_WIDEST 256
#define FRACTAL_NARROWEST 64
#define FRACTAL_NO_REGISTER G_MAXUINT32

typedef enum {
    FRACTAL_INPUT_RE,
    FRACTAL_INPUT_IM,
    FRACTAL_INPUT_U, /* the place, as in FractalPlaces */
    FRACTAL_INPUT_V,
    /* The machine gives these to the finish. */
    FRACTAL_INPUT_PASSES,
    FRACTAL_INPUT_FATE, /* 0 if a test ended the orbit; else FRACTAL_COUNT_UNDECIDED or _SETTLED */
    FRACTAL_N_INPUTS,
} FractalInputIndex;

typedef enum {
    FRACTAL_RESULT_COUNT,
    FRACTAL_RESULT_SMOOTH,
    FRACTAL_RESULT_OVERSHOOT, /* the passes for which the orbit was followed beyond its end */
    FRACTAL_RESULT_VALUE,     /* of a statistic or a colouring */
    FRACTAL_RESULT_INSIDE,
    FRACTAL_RESULT_ROOT,
    FRACTAL_RESULT_RED, /* of an image trap; green, blue and alpha follow */
    FRACTAL_N_RESULTS = FRACTAL_RESULT_RED + 4,
} FractalResult;

typedef struct {
    guint32 target;
    gdouble value;
} FractalConstant;

/* A state is a value that one pass leaves to the next, and has three consecutive registers. Even
 * passes read the first and write the second, and odd passes do the reverse. The third keeps an old
 * value, for cycle detection. */
typedef struct {
    GArray *start, *loop[2], *finish; /* of FractalInstruction */
    GArray *constants;                /* of FractalConstant */
    /* Lists of registers. A state is listed by the first of its three. */
    GArray *states, *invariants;
    GArray *steering;             /* the states that the tests depend on */
    GArray *kept, *kept_previous; /* the states that the finish reads */
    GArray *kept_invariants;
    guint32 inputs[FRACTAL_N_INPUTS], results[FRACTAL_N_RESULTS]; /* or FRACTAL_NO_REGISTER */
    guint32 n_registers, width;
    guint32 passes;        /* the most that an orbit gets */
    gboolean finds_cycles; /* an orbit that is found to cycle may be stopped */
    gdouble cost;          /* of a pass, in plain steps of z^2 + c */
    FractalStatistic statistic;
    const FractalImageTrap *trap;
} FractalProgram;

void fractal_program_free(FractalProgram *program);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalProgram, fractal_program_free)

/* One set of registers. */
typedef struct {
    gdouble *values;
    gsize stride;  /* from one register to the next */
    gsize size;    /* the lanes in use */
    guint8 *ended; /* a bit for each lane, which tests set */
} FractalRegisters;

/* A cache line more than the width, so that registers do not compete for the cache's sets. */
static inline gsize fractal_program_get_stride(const FractalProgram *program)
{
    return program->width + 8;
}

/* In bytes, for the three sets. */
static inline gsize fractal_program_get_memory(const FractalProgram *program)
{
    return 3 * fractal_program_get_stride(program) * program->n_registers * sizeof(gdouble) + 64;
}

typedef struct {
    const FractalProgram *program;
    const gdouble *inputs[FRACTAL_INPUT_PASSES];
    /* Indexed by point; needed only for the program's results. */
    gdouble *results[FRACTAL_N_RESULTS];
    gsize size;
    gpointer memory;
    GCancellable *cancellable;
} FractalRun;

typedef struct {
    /* Runs instructions. The program may be NULL unless they use its statistic or its trap. */
    void (*execute)(const FractalProgram *program, const FractalInstruction *instructions, gsize n,
                    const FractalRegisters *registers);
    /* Returns the sum of all orbits' passes. The results mean nothing if it was cancelled. */
    gdouble (*run)(const FractalRun *run);
    /* Traces one point, ignoring the tests. Element n of each result is its value after n passes,
     * for n from 0 to `passes`. */
    void (*trace)(const FractalRun *run, guint32 passes);
} FractalMachineKernels;

FRACTAL_DECLARE_KERNELS(FractalMachineKernels, fractal_machine_kernels)
