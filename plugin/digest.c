#include "digest.h"

#include "base/random.h"

#include <math.h>

#define MAGIC "FLD1"
#define MOST_CELLS 96 /* along a side */
#define LEAST_CELL_SIDE 8
#define RUNS 4
#define RUN_BYTES 32
/* In levels: a run with less contrast between its pixels could also come from scaling. */
#define LEAST_CONTRAST 8

typedef gfloat Color __attribute__((vector_size(16), aligned(4)));

/* Weighted sums of linear, premultiplied light, which is what GIMP scales. A pixel counts for the
 * four nearest cells, the more the nearer, so the sums hardly depend on where pixels begin. */
typedef struct {
    Color sum, squares;
    gfloat weight;
} Cell;

/* The saved form is this, in little-endian order, and then a SavedCell for each cell. */
typedef struct {
    gchar magic[4];
    guint32 width, height;
    guint16 columns, rows;
    guint64 checksum;
    guint8 runs[RUNS][RUN_BYTES]; /* the busiest of each quarter of the picture, or zeros */
} Header;

/* Square roots, in 255ths. */
typedef struct {
    guint8 mean[4], deviation;
} SavedCell;

struct Digest {
    Header header, other; /* the other is that of the saved digest */
    GBytes *saved;
    Cell *cells;
    gfloat to_linear[256];
    guint contrasts[RUNS];
    guint runs_found; /* a bit for each of the other's */
    gboolean is_opaque;
};

static Header swap_bytes(Header header)
{
    header.width = GUINT32_TO_LE(header.width);
    header.height = GUINT32_TO_LE(header.height);
    header.columns = GUINT16_TO_LE(header.columns);
    header.rows = GUINT16_TO_LE(header.rows);
    header.checksum = GUINT64_TO_LE(header.checksum);
    return header;
}

static gsize count_cells(const Header *header)
{
    return (gsize)header->columns * header->rows;
}

static Digest *new_with_cells(gint width, gint height, gint columns, gint rows)
{
    Digest *digest = g_new0(Digest, 1);

    digest->header = (Header){.width = (guint32)width,
                              .height = (guint32)height,
                              .columns = (guint16)columns,
                              .rows = (guint16)rows};
    memcpy(digest->header.magic, MAGIC, sizeof digest->header.magic);
    digest->cells = g_new0(Cell, count_cells(&digest->header));
    digest->is_opaque = TRUE;
    for (guint i = 0; i < 256; i++)
        digest->to_linear[i] =
            (gfloat)(i <= 10 ? i / 255.0 / 12.92 : pow((i / 255.0 + 0.055) / 1.055, 2.4));
    return digest;
}

Digest *digest_new(gint width, gint height)
{
    const gint side = MAX(LEAST_CELL_SIDE, (MAX(width, height) + MOST_CELLS - 1) / MOST_CELLS);

    return new_with_cells(width, height, MAX(width / side, 2), MAX(height / side, 2));
}

Digest *digest_new_like(GBytes *saved, gint width, gint height)
{
    Header other;

    if (g_bytes_get_size(saved) < sizeof other)
        return NULL;
    memcpy(&other, g_bytes_get_data(saved, NULL), sizeof other);
    other = swap_bytes(other);
    if (memcmp(other.magic, MAGIC, sizeof other.magic) != 0 || MIN(other.columns, other.rows) < 2 ||
        MAX(other.columns, other.rows) > MOST_CELLS ||
        g_bytes_get_size(saved) != sizeof other + count_cells(&other) * sizeof(SavedCell))
        return NULL;

    Digest *digest = new_with_cells(width, height, other.columns, other.rows);
    digest->other = other;
    digest->saved = g_bytes_ref(saved);
    return digest;
}

void digest_free(Digest *digest)
{
    g_clear_pointer(&digest->saved, g_bytes_unref);
    g_free(digest->cells);
    g_free(digest);
}

static guint64 checksum(const FractalRect *tile, const guint8 *bytes, gsize size)
{
    const guint64 place = (guint64)tile->y << 32 | (guint64)tile->x;
    guint64 sum = 0;

    for (gsize at = 0; at < size; at += sizeof sum) {
        guint64 word = 0;

        if (size - at >= sizeof word)
            memcpy(&word, bytes + at, sizeof word);
        else
            memcpy(&word, bytes + at, size - at);
        sum += fractal_hash(GUINT64_FROM_LE(word) ^ (at + 1) * 0xd1342543de82ef95U);
    }
    return fractal_hash(sum ^ fractal_hash(place));
}

/* The cell before a pixel's centre, and the share of the cell after it. */
static gsize locate(gint pixel, guint32 pixels, guint cells, gfloat *share)
{
    const gdouble place = CLAMP((pixel + 0.5) * cells / pixels - 0.5, 0, cells - 1);
    const gsize cell = MIN((gsize)place, cells - 2);

    *share = (gfloat)(place - (gdouble)cell);
    return cell;
}

static inline void add_to_cell(Cell *cell, Color sum, Color squares, gfloat count, gfloat weight)
{
    cell->sum += sum * weight;
    cell->squares += squares * weight;
    cell->weight += count * weight;
}

/* Sums each column of the tile down to the next row of cells, and only then shares it out. */
static void add_band(Digest *digest, const FractalRect *band, const guint8 *rgba, gsize cell_row)
{
    const Header *header = &digest->header;
    Cell columns[2][FRACTAL_TILE_SIDE] = {0};
    gfloat share = 0;
    guint alphas = 255;

    for (gint y = 0; y < band->height; y++) {
        locate(band->y + y, header->height, header->rows, &share);
        for (gint x = 0; x < band->width; x++, rgba += 4) {
            const gfloat *linear = digest->to_linear;
            const Color color = (Color){linear[rgba[0]], linear[rgba[1]], linear[rgba[2]], 1} *
                                ((gfloat)rgba[3] * (1.0f / 255));

            alphas &= rgba[3];
            add_to_cell(&columns[0][x], color, color * color, 1, 1 - share);
            add_to_cell(&columns[1][x], color, color * color, 1, share);
        }
    }
    digest->is_opaque &= alphas == 255;
    for (gint x = 0; x < band->width; x++) {
        const gsize left = locate(band->x + x, header->width, header->columns, &share);

        for (gsize k = 0; k < 4; k++) {
            const Cell *column = &columns[k / 2][x];

            add_to_cell(&digest->cells[(cell_row + k / 2) * header->columns + left + k % 2],
                        column->sum, column->squares, column->weight, k % 2 ? share : 1 - share);
        }
    }
}

static void add_cells(Digest *digest, const FractalRect *tile, const guint8 *rgba)
{
    const Header *header = &digest->header;
    gfloat share = 0;

    for (gint first = 0, end = 0; first < tile->height; first = end) {
        const gsize row = locate(tile->y + first, header->height, header->rows, &share);

        while (end < tile->height &&
               locate(tile->y + end, header->height, header->rows, &share) == row)
            end++;
        add_band(digest, &(FractalRect){tile->x, tile->y + first, tile->width, end - first},
                 rgba + 4 * first * tile->width, row);
    }
}

static guint measure_contrast(const guint8 *run)
{
    guint least = G_MAXUINT;

    for (const guint8 *pixel = run + 4; pixel < run + RUN_BYTES; pixel += 4) {
        guint step = 0;

        for (gint c = 0; c < 4; c++)
            step += (guint)ABS(pixel[c] - pixel[c - 4]);
        least = MIN(least, step);
    }
    return least;
}

static void choose_runs(Digest *digest, const FractalRect *tile, const guint8 *rgba)
{
    for (gint y = 4; y < tile->height; y += 8) {
        for (gint x = 4; x + RUN_BYTES / 4 <= tile->width; x += 16) {
            const guint8 *run = rgba + 4 * (y * tile->width + x);
            const guint quarter = 2 * (2 * (guint32)(tile->y + y) / digest->header.height) +
                                  2 * (guint32)(tile->x + x) / digest->header.width;
            const guint contrast = measure_contrast(run);

            if (contrast > MAX(digest->contrasts[quarter], LEAST_CONTRAST)) {
                digest->contrasts[quarter] = contrast;
                memcpy(digest->header.runs[quarter], run, RUN_BYTES);
            }
        }
    }
}

static void find_runs(Digest *digest, const guint8 *rgba, gsize size)
{
    for (guint k = 0; k < RUNS; k++) {
        const guint8 *run = digest->other.runs[k];

        for (gsize at = 0, end = measure_contrast(run) > 0 ? size : 0; at + RUN_BYTES <= end;
             at += 4)
            if (rgba[at] == run[0] && memcmp(rgba + at, run, RUN_BYTES) == 0)
                digest->runs_found |= 1U << k;
    }
}

void digest_add(Digest *digest, const FractalRect *tile, const guint8 *native, gsize pixel_size,
                const guint8 *rgba)
{
    const gsize area = (gsize)tile->width * (gsize)tile->height;

    digest->header.checksum += checksum(tile, native, area * pixel_size);
    add_cells(digest, tile, rgba);
    if (digest->saved)
        find_runs(digest, rgba, 4 * area);
    else
        choose_runs(digest, tile, rgba);
}

gboolean digest_is_opaque(const Digest *digest)
{
    return digest->is_opaque;
}

static guint8 encode(gfloat value)
{
    return (guint8)lroundf(255 * sqrtf(CLAMP(value, 0, 1)));
}

static gdouble decode(gdouble code)
{
    return code * code / (255 * 255);
}

static SavedCell summarize(const Cell *cell)
{
    const gfloat scale = 1 / MAX(cell->weight, 1e-6f);
    const Color mean = cell->sum * scale, variance = cell->squares * scale - mean * mean;
    SavedCell saved = {0};

    for (gsize c = 0; c < 4; c++) {
        saved.mean[c] = encode(mean[c]);
        saved.deviation = MAX(saved.deviation, encode(sqrtf(MAX(variance[c], 0))));
    }
    return saved;
}

GBytes *digest_to_bytes(const Digest *digest)
{
    const Header header = swap_bytes(digest->header);
    GByteArray *bytes =
        g_byte_array_append(g_byte_array_new(), (gconstpointer)&header, sizeof header);

    for (gsize i = 0; i < count_cells(&digest->header); i++) {
        const SavedCell cell = summarize(&digest->cells[i]);

        g_byte_array_append(bytes, (gconstpointer)&cell, sizeof cell);
    }
    return g_byte_array_free_to_bytes(bytes);
}

/* The most that the picture varies in a cell or beside it, from where scaling may bring light. */
static gdouble deviation_near(const Header *header, const SavedCell *cells, gint column, gint row)
{
    guint8 most = 0;

    for (gint y = MAX(row - 1, 0); y <= MIN(row + 1, header->rows - 1); y++)
        for (gint x = MAX(column - 1, 0); x <= MIN(column + 1, header->columns - 1); x++)
            most = MAX(most, cells[y * header->columns + x].deviation);
    return decode(most);
}

/* Scaling moves a mean by a share of the deviation: some from clipping what cubics overshoot, and
 * more the fewer pixels are left to a cell's side. */
static gboolean could_be_scaled(const SavedCell *was, const SavedCell *is, gdouble nearby,
                                gdouble side)
{
    const gdouble slack =
        decode(was->deviation) * (0.1 + 2.5 / side) + nearby * 0.6 / (side * side);

    for (gsize c = 0; c < 4; c++) {
        const gdouble rounding = decode(was->mean[c] + 2.5) - decode(was->mean[c]);

        if (fabs(decode(is->mean[c]) - decode(was->mean[c])) > slack + rounding)
            return FALSE;
    }
    return decode(is->deviation) < 1.5 * decode(was->deviation) + 3 * nearby / side + 0.01;
}

PixelsState digest_compare(const Digest *digest)
{
    const Header *now = &digest->header, *then = &digest->other;
    const SavedCell *cells =
        (gconstpointer)((const guint8 *)g_bytes_get_data(digest->saved, NULL) + sizeof *then);
    const gdouble side = MIN((gdouble)MIN(now->width, then->width) / now->columns,
                             (gdouble)MIN(now->height, then->height) / now->rows);

    if (now->width == then->width && now->height == then->height)
        return now->checksum == then->checksum ? PIXELS_OURS : PIXELS_CHANGED;
    if (side < 1)
        return PIXELS_UNKNOWN;
    if (__builtin_popcount(digest->runs_found) > RUNS / 2)
        return PIXELS_CHANGED;
    for (gint i = 0; i < (gint)count_cells(now); i++) {
        const SavedCell cell = summarize(&digest->cells[i]);

        if (!could_be_scaled(&cells[i], &cell,
                             deviation_near(then, cells, i % then->columns, i / then->columns),
                             side))
            return PIXELS_CHANGED;
    }
    return PIXELS_OURS;
}
