/* One of several jobs that share the work on a picture. */
#pragma once

#include "base/random.h"
#include "fractal-layer.h"

/* Its index counts from 0. */
typedef struct {
    guint index, count;
} FractalPart;

#define FRACTAL_WHOLE ((FractalPart){0, 1})

/* Tasks are dealt out in groups of one for each part. Each deal starts at another part, so that no
 * pattern in the work falls to one of them. This is the part's task in a group; the last group may
 * not have so many. */
static inline guint64 fractal_part_get_task(FractalPart part, guint64 group)
{
    return group * part.count + (fractal_hash(group) % part.count + part.index) % part.count;
}

/* The index of the part that has a task. */
static inline guint fractal_part_find_owner(guint count, guint64 task)
{
    return (guint)((task % count + count - fractal_hash(task / count) % count) % count);
}

/* What a part has made is a series of records. */
typedef struct {
    gboolean (*write)(gpointer data, gconstpointer bytes, gsize size, GError **error);
    gpointer data;
} FractalRecordSink;

/* The records of all the parts of a picture. */
typedef struct {
    /* The part's next record, which must have that size. */
    gboolean (*read)(gpointer data, guint part, gpointer bytes, gsize size, GError **error);
    gpointer data;
    guint count;
} FractalRecordSource;
