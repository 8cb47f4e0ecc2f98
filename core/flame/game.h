/* The chaos game: a flame's transforms in the form that the kernels run, and the points that they
 * move.
 *
 * A swarm of points takes each step together. Its points are in packs of 16, and each pack draws
 * its next transform as one, so a vector never mixes two transforms. The packs are sorted by their
 * transform, and each variation then runs over one stretch of them. Between steps the packs trade
 * points, so no two points keep the same history for more than three steps. With xaos they trade
 * only with packs whose transforms have the same xaos.
 *
 * So each point on its own plays the plain game. Nothing depends on the width of a vector, and all
 * instruction sets that fuse multiply-adds give the same points. */
#pragma once

#include "flame/settings.h"
#include "flame/transforms.h"
#include "simd/isa.h"

#define FRACTAL_PACK 16
#define FRACTAL_MOST_PACKS 64
#define FRACTAL_SWARM_SIZE (FRACTAL_PACK * FRACTAL_MOST_PACKS)
/* Arrays that lay a multiple of 4 kB apart would compete for the same sets of the cache. */
#define FRACTAL_SWARM_ROOM (FRACTAL_SWARM_SIZE + 7 * FRACTAL_PACK)
/* Chances are whole multiples of one part in this many, as in flam3. */
#define FRACTAL_CHANCE_UNIT 16384
#define FRACTAL_MOST_PARAMETERS 8

/* One variation of a transform. */
typedef struct {
    guint variation; /* its place in variation-list.h */
    gfloat weight;
    gfloat parameters[FRACTAL_MOST_PARAMETERS];
} FractalTerm;

typedef struct {
    gfloat coefs[6], post[6];
    gfloat color_factor, color_shift; /* a colour c becomes c * factor + shift */
    gfloat linear;                    /* the weight of "linear", unless that is among the terms */
    gfloat opacity;
    gfloat visibility; /* the share of its steps that are plotted */
    gboolean has_post;
    guint shade;        /* its place among the game's shades */
    FractalTerm *terms; /* pre_blur comes first */
    guint n_terms;
} FractalTransform;

/* A slot of Walker's alias method: it gives its own transform if a draw is below `keep`. */
typedef struct {
    guint16 keep, other;
} FractalSlot;

typedef struct {
    guint n; /* of ordinary transforms */
    FractalTransform *transforms;
    const FractalTransform *final; /* or NULL */
    gboolean has_xaos;
    /* Transforms with the same xaos form a group, and stand together. These are the first of each
     * group, and then n. */
    guint groups[FRACTAL_MOST_TRANSFORMS + 1];
    /* n slots for the first step. With xaos, n more follow for the step after each transform. */
    FractalSlot *slots;
    GArray *shades;      /* the distinct weights, as doubles, that transforms plot with */
    gboolean has_weight; /* if not, the flame draws nothing */
    guint dead_end;      /* the number from 1 of a transform whose xaos allows nothing, or 0 */
} FractalGame;

FractalGame *fractal_game_new(const FractalFlameSettings *settings);
void fractal_game_free(FractalGame *game);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FractalGame, fractal_game_free)

typedef struct {
    _Alignas(64) gfloat x[FRACTAL_SWARM_ROOM], y[FRACTAL_SWARM_ROOM], color[FRACTAL_SWARM_ROOM];
} FractalPoints;

typedef struct {
    FractalPoints buffers[2];
    _Alignas(64) gfloat x[FRACTAL_SWARM_ROOM], y[FRACTAL_SWARM_ROOM]; /* the variations' input */
    guint packs, current;
    guint64 steps, random;
    /* The last step's transform for each pack, and the first pack of each transform. */
    guint8 taken[FRACTAL_MOST_PACKS], starts[FRACTAL_MOST_TRANSFORMS + 1];
    /* The points that the last step lost to infinity. They are NAN until the next step, which
     * starts them anew. */
    guint lost;
} FractalSwarm;

/* Starts a swarm at random points of the square from -1 to 1. */
void fractal_swarm_start(FractalSwarm *swarm, guint packs, guint64 seed);
/* Starts the lost points anew. */
void fractal_swarm_revive(FractalSwarm *swarm);

/* Maps points to the cells of a histogram, and colours to the entries of a table. */
typedef struct {
    gfloat center[2];    /* in the plane */
    gfloat matrix[2][3]; /* from a point less the centre, to a column and a row */
    guint32 columns, rows;
    gfloat color_scale; /* from a colour to its entry */
    gboolean blends;    /* a colour between two entries takes each in turn, not just the lower */
    guint32 entries;    /* for each shade */
} FractalPlotter;

/* Cells are fetched from memory this many hits before they are needed. */
#define FRACTAL_LOOK_AHEAD 128

typedef struct {
    guint32 cells[FRACTAL_SWARM_SIZE + FRACTAL_LOOK_AHEAD],
        entries[FRACTAL_SWARM_SIZE + FRACTAL_LOOK_AHEAD];
    gsize size;
} FractalHits;

typedef struct {
    void (*step)(const FractalGame *game, FractalSwarm *swarm);
    /* The points to plot after a step: the swarm's own, or their images under the final
     * transform. They last until the next step. */
    const FractalPoints *(*finish)(const FractalGame *game, FractalSwarm *swarm);
    /* Lists the points that are in view, and not of a transform that is invisible. */
    void (*plot)(const FractalGame *game, const FractalSwarm *swarm, const FractalPoints *points,
                 const FractalPlotter *camera, FractalHits *hits);
} FractalGameKernels;

FRACTAL_DECLARE_KERNELS(FractalGameKernels, fractal_game_kernels)
