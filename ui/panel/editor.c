#include "panel/editor.h"

#include "panel/draft.h"
#include "panel/field.h"

/* In milliseconds. Half of a word is no error yet, so those wait longer. */
#define DRAWING_PAUSE 150
#define ERROR_PAUSE 600
/* In lines. It grows with its text between these. */
#define LEAST_HEIGHT 3
#define MOST_HEIGHT 10
/* In characters; longer lines wrap. */
#define USUAL_WIDTH 38

typedef struct {
    Draft draft;
    GtkTextBuffer *buffer;
    GtkWidget *view, *error_label;
    gboolean is_patient; /* an error is not shown yet */
    guint advised;       /* one more than the model's look when advice was last sought; or 0 */
} Editor;

static gchar *get_text(const Editor *editor)
{
    GtkTextIter start, end;

    gtk_text_buffer_get_bounds(editor->buffer, &start, &end);
    return gtk_text_buffer_get_text(editor->buffer, &start, &end, TRUE);
}

static void mark(const Editor *editor, const gchar *tag, glong from, glong to)
{
    GtkTextIter start, end;

    gtk_text_buffer_get_iter_at_offset(editor->buffer, &start, (gint)from);
    gtk_text_buffer_get_iter_at_offset(editor->buffer, &end, (gint)to);
    gtk_text_buffer_apply_tag_by_name(editor->buffer, tag, &start, &end);
}

/* Takes the mark of an error away, dims the comments, and fits the height. */
static void dress(const Editor *editor)
{
    g_autofree gchar *text = get_text(editor);
    PangoLayout *layout = gtk_widget_create_pango_layout(editor->view, "M");
    glong offset = 0, comment = -1, column = 0;
    gint lines = 1;
    GtkTextIter start, end;
    gint line_height = 0;

    gtk_text_buffer_get_bounds(editor->buffer, &start, &end);
    gtk_text_buffer_remove_all_tags(editor->buffer, &start, &end);
    for (const gchar *c = text; *c; c = g_utf8_next_char(c), offset++) {
        column = *c == '\n' || column == USUAL_WIDTH ? 0 : column + 1;
        lines += column == 0;
        comment = comment < 0 && *c == ';' ? offset : comment;
        if (comment >= 0 && (*c == '\n' || !*g_utf8_next_char(c))) {
            mark(editor, "comment", comment, offset + 1);
            comment = -1;
        }
    }
    pango_layout_get_pixel_size(layout, NULL, &line_height);
    g_object_unref(layout);
    gtk_widget_set_size_request(editor->view, -1,
                                line_height * CLAMP(lines, LEAST_HEIGHT, MOST_HEIGHT) + SPACING);
}

/* What is missing at the end is marked on the last character. */
static void show_error(const Editor *editor, const gchar *text, FractalSpan span,
                       const gchar *reason)
{
    const glong end = g_utf8_pointer_to_offset(text, text + span.end);
    const glong start = MIN(g_utf8_pointer_to_offset(text, text + span.start), MAX(end - 1, 0));
    GtkTextIter place;

    gtk_text_buffer_get_iter_at_offset(editor->buffer, &place, (gint)start);

    g_autofree gchar *line =
        g_strdup_printf(_("Line %u: "), (guint)gtk_text_iter_get_line(&place) + 1);
    g_autofree gchar *message = g_strconcat(line, reason, NULL);
    mark(editor, "error", start, end);
    gtk_label_set_text(GTK_LABEL(editor->error_label), message);
    gtk_widget_show(editor->error_label);
}

/* It shares its label with errors, which come first. */
static void show_advice(const Editor *editor)
{
    g_autofree gchar *advice =
        fractal_recipe_get_advice(model_get_recipe(editor->draft.model), editor->draft.key->name);

    gtk_label_set_text(GTK_LABEL(editor->error_label), advice ? advice : "");
    gtk_widget_set_visible(editor->error_label, advice != NULL);
}

static gboolean commit(gpointer data)
{
    Editor *editor = data;
    g_autoptr(GError) error = NULL;
    FractalSpan span = {0};

    if (!draft_stop(&editor->draft))
        return TRUE;

    g_autofree gchar *text = get_text(editor);
    if (editor->draft.key->check(text, &span, &error) && draft_apply(&editor->draft, &error))
        show_advice(editor);
    else if (!editor->is_patient)
        show_error(editor, text, span, error->message);
    return !error;
}

static gboolean commit_later(gpointer data)
{
    Editor *editor = data;

    if (!commit(editor) && editor->is_patient)
        draft_wait(&editor->draft, ERROR_PAUSE - DRAWING_PAUSE);
    editor->is_patient = FALSE;
    return G_SOURCE_REMOVE;
}

static void edit(Editor *editor)
{
    dress(editor);
    if (editor->draft.is_writing)
        return;

    g_autofree gchar *text = get_text(editor);
    draft_edit(&editor->draft, text);
    editor->is_patient = TRUE;
}

static gboolean commit_now(gpointer data)
{
    ((Editor *)data)->is_patient = FALSE;
    return commit(data);
}

static void update(GtkWidget *view)
{
    Editor *editor = state_of(view);

    if (!editor->buffer || editor->draft.is_writing)
        return;

    const gboolean has_draft = model_get_draft(editor->draft.model, editor->draft.key) != NULL;
    if (draft_follow(&editor->draft, editor->buffer))
        editor->is_patient = FALSE;
    if (!has_draft && (editor->advised != model_get_look(editor->draft.model) + 1))
        show_advice(editor);
    editor->advised = has_draft ? 0 : model_get_look(editor->draft.model) + 1;
}

static void clear(Editor *editor)
{
    if (editor->buffer)
        g_signal_handlers_disconnect_by_data(editor->buffer, editor);
    editor->buffer = NULL;
    draft_clear(&editor->draft);
}

GtkWidget *editor_new(Model *model, const FractalKey *key, GtkWidget *error_label)
{
    GtkWidget *view = gtk_text_view_new(), *scroller = gtk_scrolled_window_new(NULL, NULL);
    Editor *editor = attach_state(view, sizeof *editor, G_CALLBACK(clear));
    PangoFontDescription *font = pango_font_description_from_string("Monospace");

    *editor = (Editor){{model, key, commit_later, editor, .pause = DRAWING_PAUSE},
                       gtk_text_view_get_buffer(GTK_TEXT_VIEW(view)),
                       view,
                       .error_label = error_label};
    gtk_text_buffer_create_tag(editor->buffer, "comment", "foreground", "#8a8a8a", NULL);
    gtk_text_buffer_create_tag(editor->buffer, "error", "background", "#c01c28", "foreground",
                               "#ffffff", NULL);
    gtk_widget_modify_font(view, font);
    pango_font_description_free(font);
    g_object_set(view, "accepts-tab", FALSE, "wrap-mode", GTK_WRAP_WORD_CHAR, "left-margin", 4,
                 NULL);
    g_object_set(scroller, "hscrollbar-policy", GTK_POLICY_NEVER, "vscrollbar-policy",
                 GTK_POLICY_AUTOMATIC, "shadow-type", GTK_SHADOW_IN, NULL);
    gtk_container_add(GTK_CONTAINER(scroller), view);
    field_set_commit(view, commit_now);
    g_signal_connect_swapped(editor->buffer, "changed", G_CALLBACK(edit), editor);
    follow_model(model, update, view);
    return scroller;
}
