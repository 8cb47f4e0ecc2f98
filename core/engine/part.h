/* One of several jobs that share the work on a picture. */
#pragma once

#include "base/random.h"
#include "fractal-layer.h"

/* Part `index` of `count`. The index starts at 0. */
typedef struct {
    guint index, count;
} FractalPart;

#define FRACTAL_WHOLE ((FractalPart){0, 1})

/* The part's task in a group. Tasks come in groups of one for each part, and each group is rotated
 * by a hash, so that no pattern in the work falls to one part. In the last group, the result may be
 * past the last task. */
static inline guint64 fractal_part_get_task(FractalPart part, guint64 group)
{
    return group * part.count + (fractal_hash(group) % part.count + part.index) % part.count;
}

/* The index of the part that has a task. */
static inline guint fractal_part_find_owner(guint count, guint64 task)
{
    return (guint)((task % count + count - fractal_hash(task / count) % count) % count);
}

/* Where a part writes its output, which is a series of records. */
typedef struct {
    gboolean (*write)(gpointer data, gconstpointer bytes, gsize size, GError **error);
    gpointer data;
} FractalRecordSink;

/* The records of all the parts of a picture. */
typedef struct {
    /* Reads the part's next record, which must be `size` bytes long. */
    gboolean (*read)(gpointer data, guint part, gpointer bytes, gsize size, GError **error);
    gpointer data;
    guint count;
} FractalRecordSource;
