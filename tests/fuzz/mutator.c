/* Changes files under their checksums, which would otherwise turn nearly every change away. */
#include <glib.h>
#include <zlib.h>

#define PART_MAGIC "Fractal Layer part"
#define PART_SIZE_OFFSET 21
#define FIRST_RECORD 29
#define FIRST_CHUNK 8
#define LARGEST_RECORD (1 << 20)
/* One change in so many is left raw. */
#define RAW_EVERY 8

size_t LLVMFuzzerMutate(guint8 *bytes, size_t size, size_t most);
size_t LLVMFuzzerCustomMutator(guint8 *bytes, size_t size, size_t most, unsigned seed);

static guint32 get_word(const guint8 *bytes)
{
    guint32 word = 0;

    memcpy(&word, bytes, sizeof word);
    return word;
}

/* A chunk is its length, its name, its data, and a checksum of those two. */
static void mend_png(guint8 *bytes, gsize size)
{
    for (gsize at = FIRST_CHUNK, length = 0; at + 12 <= size; at += 12 + length) {
        length = GUINT32_FROM_BE(get_word(bytes + at));
        if (at + 12 + length > size)
            return;

        const guint32 sum = GUINT32_TO_BE((guint32)crc32(0, bytes + at + 4, (uInt)length + 4));
        memcpy(bytes + at + 8 + length, &sum, sizeof sum);
    }
}

/* Appends a record of a part, after unpacking it and changing that. */
static void add_changed(GByteArray *part, const guint8 *packed, gsize packed_size)
{
    g_autofree guint8 *plain = g_malloc(LARGEST_RECORD);
    g_autofree guint8 *again = g_malloc(compressBound(LARGEST_RECORD));
    uLongf size = LARGEST_RECORD / 2, new_size = compressBound(LARGEST_RECORD);

    if (uncompress(plain, &size, packed, packed_size) != Z_OK)
        return;
    size = LLVMFuzzerMutate(plain, size, size + 64);
    compress2(again, &new_size, plain, size, Z_BEST_SPEED);

    const guint32 sizes[] = {GUINT32_TO_LE((guint32)size), GUINT32_TO_LE((guint32)new_size)};
    g_byte_array_append(part, (const guint8 *)sizes, sizeof sizes);
    g_byte_array_append(part, again, (guint)new_size);
}

/* See formats/parts/file.h. Half of the changes go to the label, a quarter to the next record, and
 * so on. */
static gsize change_part(guint8 *bytes, gsize size, gsize most, guint seed)
{
    g_autoptr(GByteArray) part = g_byte_array_append(g_byte_array_new(), bytes, FIRST_RECORD);
    gint chosen = g_bit_nth_lsf(seed, -1);

    for (gsize at = FIRST_RECORD, length = 0; at + 8 <= size; at += 8 + length) {
        length = MIN(GUINT32_FROM_LE(get_word(bytes + at + 4)), size - at - 8);
        if (chosen-- == 0)
            add_changed(part, bytes + at + 8, length);
        else
            g_byte_array_append(part, bytes + at, (guint)(8 + length));
    }
    if (part->len > most)
        return size;
    memcpy(part->data + PART_SIZE_OFFSET, &(guint64){GUINT64_TO_LE(part->len)}, sizeof(guint64));
    memcpy(bytes, part->data, part->len);
    return part->len;
}

size_t LLVMFuzzerCustomMutator(guint8 *bytes, size_t size, size_t most, unsigned seed)
{
    const gboolean is_raw = seed % RAW_EVERY == 0 || size <= FIRST_RECORD;

    if (!is_raw && memcmp(bytes, PART_MAGIC, strlen(PART_MAGIC)) == 0)
        return change_part(bytes, size, most, seed / RAW_EVERY);
    size = LLVMFuzzerMutate(bytes, size, most);
    if (!is_raw && memcmp(bytes + 1, "PNG", 3) == 0)
        mend_png(bytes, size);
    return size;
}
