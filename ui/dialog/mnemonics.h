/* Keeps the mnemonics of a window apart, in any language and whichever controls it shows. */
#pragma once

#include "widgets.h"

/* Of two labels that want one letter, the second gets another of its own, or none. What is on a
 * notebook's page comes last, so the rest never change with the page. */
void mnemonics_keep_apart(GtkWidget *window);
