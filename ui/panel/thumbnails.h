/* Small pictures, each drawn in the background when it first comes into sight. */
#pragma once

#include "widgets.h"

#define THUMBNAIL_WIDTH 108
#define THUMBNAIL_HEIGHT 68

typedef struct Thumbnails Thumbnails;

/* It must outlive its widgets. */
Thumbnails *thumbnails_new(const Host *host);
void thumbnails_free(Thumbnails *thumbnails);

/* What a thumbnail shows: the design, or with an amount a variation of it. */
typedef struct {
    Design design; /* its palette may be NULL */
    FractalAspect aspect;
    gdouble amount;
    guint32 seed;
} Subject;

GtkWidget *thumbnail_new(Thumbnails *thumbnails);
/* Copies the subject. The old picture stays, faded, until the new one is there. */
void thumbnail_show(GtkWidget *widget, const Subject *subject);
/* Of what it shows; NULL until then. */
const FractalRecipe *thumbnail_get_recipe(GtkWidget *widget);

/* A flat button with a picture of the recipe, which may be NULL, and a title under it. */
GtkWidget *thumbnail_button_new(Thumbnails *thumbnails, const gchar *title, FractalRecipe *recipe);
