/* What a kind of picture must provide. */
#pragma once

#include "engine/part.h"
#include "keys/key.h"
#include "keys/navigator.h"
#include "picture/frame.h"
#include "picture/variety.h"

/* One value of the key "fractal". */
typedef struct {
    FractalChoice choice;
    /* The renderer's settings before any key is read: what is fixed for this type. */
    gconstpointer initial;
    /* The next two are "key=value" pairs parted by ";". */
    const gchar *defaults;
    const gchar *julia; /* what turns it into the Julia set of one of its points; may be NULL */
} FractalType;

/* An image that a recipe may bring, and its field in the settings: a FractalImage *, or NULL. */
typedef struct {
    const gchar *name;
    gsize offset;
} FractalInput;

/* A picture whose recipe has been read and whose size has been checked. */
typedef struct {
    const FractalType *type;
    gconstpointer settings; /* the renderer's own; a key that does not apply is 0 there */
    FractalPalette *palette;
    gint width, height;
    gboolean dither;
    const FractalRecordSource *parts; /* what draw_part() made, to be used up; or NULL */
    gint final_height; /* for a preview, that of the picture which it stands for; or 0 */
} FractalRequest;

/* The numbers behind a pixel, of four bytes each. */
typedef struct {
    guint channels;
    gboolean are_floats; /* rather than guint32 */
} FractalLayout;

/* A renderer's functions run on the calling thread. Each list ends with a row of zeros. */
typedef struct {
    const FractalType *types;
    const FractalSection *sections;
    const FractalInput *inputs; /* may be NULL */
    gsize settings_size;
    guint parts_revision;    /* raised when the parts that it draws no longer add to earlier ones */
    gboolean is_planar;      /* its settings begin with FractalPlaneSettings */
    gboolean is_drawn_whole; /* most of its work is in prepare(), whatever the region */
    gboolean varies_place;   /* without a constant, a variation of the shape moves the view */
    gboolean blends_colors;  /* a tween blends its gradient and colours, rather than swaps them */
    const FractalNavigator *navigator;
    const FractalVariety *variety;
    /* The heading that it stands under in a gallery; not translated yet. */
    const gchar *(*get_family)(gconstpointer settings);
    /* Defaults that frame the whole shape. They give way to the type's own. */
    const gchar *(*get_home)(gconstpointer settings);

    /* prepare() does the work that all tiles share, such as a probe or a whole density. Its result
     * can paint any number of regions, and the request must outlive it. */
    gpointer (*prepare)(const FractalJob *job, const FractalRequest *request, GError **error);
    gboolean (*paint)(gconstpointer prepared, const FractalJob *job, const FractalSink *sink,
                      GError **error);
    void (*release)(gpointer prepared);
    /* measure() hands the sink the numbers behind the pixels, which have this layout. */
    FractalLayout (*get_layout)(gconstpointer settings);
    gboolean (*measure)(const FractalJob *job, const FractalRequest *request,
                        const FractalSink *sink, GError **error);
    /* Draws one part's share of the samples, for prepare() or measure() to add up later. If it is
     * NULL, parts share out the tiles instead. */
    gboolean (*draw_part)(const FractalJob *job, const FractalRequest *request, FractalPart part,
                          const FractalRecordSink *sink, GError **error);
    /* In a copy of the settings, replaces "auto" in the fitted keys by what it stands for. The
     * request's size means nothing. */
    gboolean (*fit)(const FractalJob *job, const FractalRequest *request, gpointer settings,
                    GStringChunk *texts, GError **error);
    /* The scene class for keyframes, if one view's samples can serve other frames of a zoom; or
     * NULL. */
    const struct FractalSceneClass *keyframes;

    /* This request's settings last until the preview is closed. */
    gpointer (*open_preview)(const FractalJob *job, const FractalRequest *request, GError **error);
    /* Fills in the frame. Only colours may differ from the first request, and it takes new samples
     * only if told to advance. After a failure, it can go on. */
    gboolean (*step_preview)(gpointer state, const FractalJob *job, const FractalRequest *request,
                             gboolean advance, FractalFrame *frame, GError **error);
    void (*close_preview)(gpointer state);
} FractalRenderer;

static inline FractalSink fractal_request_start_frame(const FractalRequest *request, gint scale,
                                                      FractalFrame *frame)
{
    return fractal_frame_start(frame, request->width, request->height, scale, request->dither);
}
