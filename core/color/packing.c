/* Packs a palette as Base64 of a zlib stream: the name, a zero byte, and the palette's saved form.
 *
 * To compress well, the saved form is read as little-endian 32-bit words, and each word is replaced
 * by its second difference from the same channel of the previous colours. The bytes are then stored
 * in planes, lowest first. A smooth gradient of 64 kB shrinks to about 5 kB. */
#include "color/packing.h"

#include "base/colors.h"
#include "base/text.h"
#include "color/palette.h"

#include <zlib.h>

#define CHANNELS 4
#define ORDER 2
#define WORD sizeof(guint32)
#define LARGEST (FRACTAL_MAX_TEXT + (1 + CHANNELS * FRACTAL_MAX_COLORS) * WORD)

static void append_differences(GByteArray *packed, GBytes *saved)
{
    const gsize n = g_bytes_get_size(saved) / WORD;
    g_autofree guint32 *words = g_memdup2(g_bytes_get_data(saved, NULL), n * WORD);

    for (gsize i = 0; i < n; i++)
        words[i] = GUINT32_FROM_LE(words[i]);
    for (guint pass = 0; pass < ORDER; pass++)
        for (gsize i = n; i-- > CHANNELS;)
            words[i] -= words[i - CHANNELS];
    for (gsize i = 0; i < n * WORD; i++)
        g_byte_array_append(packed, &(guint8){(guint8)(words[i % n] >> 8 * (i / n))}, 1);
}

static GBytes *sum_differences(const guint8 *bytes, gsize n)
{
    guint32 *words = g_new0(guint32, n);

    for (gsize i = 0; i < n * WORD; i++)
        words[i % n] |= (guint32)bytes[i] << 8 * (i / n);
    for (guint pass = 0; pass < ORDER; pass++)
        for (gsize i = CHANNELS; i < n; i++)
            words[i] += words[i - CHANNELS];
    for (gsize i = 0; i < n; i++)
        words[i] = GUINT32_TO_LE(words[i]);
    return g_bytes_new_take(words, n * WORD);
}

gchar *fractal_palette_pack(const FractalPalette *palette, const gchar *name)
{
    g_autoptr(GBytes) saved = fractal_palette_to_bytes(palette);
    g_autoptr(GByteArray) plain = g_byte_array_new();

    g_byte_array_append(plain, (const guint8 *)name, (guint)strlen(name) + 1);
    append_differences(plain, saved);

    uLongf size = compressBound(plain->len);
    g_autofree guint8 *packed = g_malloc(size);
    if (compress(packed, &size, plain->data, plain->len) != Z_OK)
        g_error("zlib has no memory");
    return g_base64_encode(packed, size);
}

FractalPalette *fractal_palette_unpack(const gchar *text, gchar **name)
{
    gsize packed_size = 0;
    g_autofree guint8 *packed = g_base64_decode(text, &packed_size);
    g_autofree guint8 *plain = g_malloc(LARGEST);
    uLongf size = LARGEST;

    if (uncompress(plain, &size, packed, packed_size) != Z_OK)
        return NULL;

    const gsize start = strnlen((const gchar *)plain, size) + 1;
    if (start + WORD > size)
        return NULL;

    g_autoptr(GBytes) saved = sum_differences(plain + start, (size - start) / WORD);
    *name = g_strdup((const gchar *)plain);
    return fractal_palette_new_from_bytes(saved, NULL);
}
