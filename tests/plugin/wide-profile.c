/* Writes a color profile with the primaries of Adobe RGB. */
#include <libgimp/gimp.h>

int main(int argc, char **argv)
{
    g_autoptr(GFile) file = g_file_new_for_path(argv[argc - 1]);
    GimpColorProfile *profile = gimp_color_profile_new_rgb_adobe();
    const gboolean saved = gimp_color_profile_save_to_file(profile, file, NULL);

    g_object_unref(profile);
    return saved ? 0 : 1;
}
