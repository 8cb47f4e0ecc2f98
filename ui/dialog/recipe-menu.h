/* The menu that takes recipes in and out of the dialog. */
#pragma once

#include "dialog/files.h"

/* Returns its button. The destination gives the size for a script. */
GtkWidget *recipe_menu_new(const Files *files, GtkWidget *destination, GtkAccelGroup *shortcuts);
