#include "panel/draft.h"

static void remember_text(Draft *draft)
{
    g_free(draft->known);
    draft->known = g_strdup(model_get_text(draft->model, draft->key));
}

static gboolean commit_later(gpointer data)
{
    Draft *draft = data;

    draft->timer = 0;
    draft->commit(draft->data);
    return G_SOURCE_REMOVE;
}

void draft_wait(Draft *draft, guint pause)
{
    g_clear_handle_id(&draft->timer, g_source_remove);
    draft->timer = g_timeout_add(pause, commit_later, draft);
}

void draft_edit(Draft *draft, const gchar *text)
{
    model_set_draft(draft->model, draft->key, text);
    remember_text(draft);
    draft_wait(draft, draft->pause);
}

gboolean draft_stop(Draft *draft)
{
    g_clear_handle_id(&draft->timer, g_source_remove);
    return draft->known && model_get_draft(draft->model, draft->key);
}

gboolean draft_apply(Draft *draft, GError **error)
{
    draft->is_writing = TRUE;

    const gboolean is_applied = model_apply_draft(draft->model, draft->key, error);
    draft->is_writing = FALSE;
    remember_text(draft);
    return is_applied;
}

gboolean draft_follow(Draft *draft, gpointer object)
{
    if (draft->is_writing || g_strcmp0(model_get_text(draft->model, draft->key), draft->known) == 0)
        return FALSE;
    remember_text(draft);
    draft->is_writing = TRUE;
    g_object_set(object, "text", draft->known, NULL);
    draft->is_writing = FALSE;
    /* The history has brought a draft back. Its error is shown once the model is at rest. */
    if (model_get_draft(draft->model, draft->key) && !draft->timer)
        draft_wait(draft, draft->pause);
    return TRUE;
}

void draft_clear(Draft *draft)
{
    g_clear_handle_id(&draft->timer, g_source_remove);
    g_clear_pointer(&draft->known, g_free);
}
