/* The importance map: where to draw c. The plane is cut into square cells, and a cell whose orbits
 * give the view more hits for their cost is drawn from more often. Its orbits weigh that much less,
 * so nothing is biased. */
#pragma once

#include "density/orbits.h"

#define FRACTAL_SMALLEST_CELL 0x1p-30
/* A window whose plot has less reach than this is deep. */
#define FRACTAL_DEEP_REACH 1e-4

typedef struct {
    gdouble re, im, side;
    gdouble end;    /* the chance of drawing from this cell or an earlier one */
    guint64 weight; /* inversely as the chance for an area */
    /* The means for one draw: its orbit's points, their square, its hits, and its nanoseconds. */
    gfloat points, squares, hits, cost;
    gfloat hope;     /* the hits, raised where a neighbour has many more; this steers the draws */
    gfloat evidence; /* how many draws these estimates are worth */
    gboolean is_spread;  /* its hits start chains; see chains.h */
    gboolean is_in_copy; /* an orbit of it came back again and again to a deep window */
} FractalCell;

typedef struct {
    GArray *cells;    /* the leaves of a quadtree, depth first */
    gint doublings;   /* set by the caller: hits count in a window 2^doublings times the view */
    gboolean is_deep; /* the view is so small that a tiny patch of c may light it */
    /* If there are two maps: the cells that the other draws from, and which this one's chains must
     * leave out; and what their weights are multiplied by, to be in the other's unit. */
    const GArray *left_out;
    gdouble gain;
    /* These follow from the cells' chances. */
    gdouble hit_rate;  /* hits for each nanosecond, of orbits that only wander through */
    gdouble light;     /* the area of c times its hits in the view */
    gdouble unit;      /* the area of c that a draw of weight 1 stands for */
    gdouble cost;      /* of an average draw, roughly in nanoseconds */
    gdouble draw_cost; /* the same without its chains */
    gdouble steps;     /* of chains, for an average draw */
    gdouble scale;     /* a weight times the rate of draws that it stands for */
} FractalImportance;

static inline FractalCell *fractal_cell_at(const GArray *cells, gsize index)
{
    return (FractalCell *)(gpointer)cells->data + index;
}

/* Quarters are numbered row by row. */
static inline FractalCell fractal_cell_get_quarter(FractalCell cell, guint k)
{
    cell.side /= 2;
    cell.re += (k & 1) * cell.side;
    cell.im += (k >> 1) * cell.side;
    return cell;
}

static inline gboolean fractal_cell_holds(const FractalCell *cell, gdouble re, gdouble im)
{
    return re >= cell->re && re < cell->re + cell->side && im >= cell->im &&
           im < cell->im + cell->side;
}

/* The cell that holds a point, or NULL. */
FractalCell *fractal_cells_find(const GArray *cells, gdouble re, gdouble im);

/* Sets the cells' chances and weights from their estimates. */
void fractal_importance_assign_chances(FractalImportance *importance);
/* The same for the final estimates. The cells whose hits are dear become spread. */
void fractal_importance_choose_spread(FractalImportance *importance, const FractalOrbits *orbits);
/* If a small copy of the set lights the window, the cells that are rich in hits; else NULL. */
GArray *fractal_importance_find_copies(const FractalImportance *importance);
void fractal_importance_clear(FractalImportance *importance);

/* The rough nanoseconds of a step of a chain whose hit is z_n. */
static inline gdouble fractal_importance_cost_step(gdouble n)
{
    return 45 + 0.9 * n;
}

/* The weight of such a step at which its noise is in balance with that of the draws. */
gdouble fractal_importance_weigh_step(const FractalImportance *importance, guint32 n);

/* A round of draws covers all of the map evenly. It is done in batches, which depend on nothing but
 * these numbers, so that threads cannot change the result. */
typedef struct {
    guint64 seed, round;
    guint64 draws; /* in the whole round */
    guint64 batch_size;
} FractalRound;

guint64 fractal_round_count_batches(const FractalRound *round);

/* Fills in a batch's points, and the cell of each. Runs on any thread. */
void fractal_importance_draw(const FractalImportance *importance, const FractalRound *round,
                             guint64 number, FractalBatch *batch, guint32 *cells);
