#include "designer/mask/dialogs.h"

#include "designer/document/arrange.h"
#include "designer/document/edits.h"
#include "designer/document/exchange.h"
#include "designer/parts/dialog.h"
#include "designer/parts/offers.h"
#include "runtime/base/text.h"
#include "runtime/variables/succession.h"

/* Beyond this, a names file and `pulpit rename --masks` serve better than a form. */
#define MAX_NAMES 200

/* The entries of the exchange that come before those of the names. */
enum
{
  PART,
  REPLACEMENT,
  FIRST_NAME
};

static GStrv
list_names (PulPage *page)
{
  g_autoptr (GPtrArray) objects = pul_document_list_selection ((PulDocument *) page->file);
  g_auto (GStrv) names =
      pul_exchange_list_names (objects, pul_workbench_get_project (page->workbench));

  if (g_strv_length (names) <= MAX_NAMES)
    return g_steal_pointer (&names);
  pul_page_tell (page, _ ("These objects name too many variables for that. Select fewer."));
  return NULL;
}

static PulDialog *
new_dialog (PulPage *page, const char *title, const char *accept_label, PulAcceptFunc accept,
            const char *note)
{
  PulDialog *dialog = pul_page_ask (page, title, accept_label, accept);

  pul_box_add_note (pul_dialog_get_body (dialog), note, "dim-label");
  return dialog;
}

static gboolean
exchange (PulDialog *dialog, gpointer data, GError **error)
{
  g_autoptr (GString) line = g_string_new ("exchange");

  for (guint i = FIRST_NAME; i < pul_dialog_count_entries (dialog); i++)
    {
      const char *name = pul_dialog_get_text (dialog, i);
      if (*name && !pul_name_check (name, error))
        return FALSE;
      if (*name && strcmp (name, pul_dialog_get_label (dialog, i)) != 0)
        g_string_append_printf (line, " %s %s", pul_dialog_get_label (dialog, i), name);
    }
  return pul_edit_run ((PulDocument *) ((PulPage *) data)->file, line->str, error);
}

static void
replace_part (PulDialog *dialog)
{
  const char *part = pul_dialog_get_text (dialog, PART);

  for (guint i = FIRST_NAME; i < pul_dialog_count_entries (dialog); i++)
    {
      g_autoptr (GString) name = g_string_new (pul_dialog_get_label (dialog, i));
      const char *found = *part ? strcasestr (name->str, part) : NULL;
      gssize at = found ? found - name->str : -1;

      if (found)
        g_string_insert (g_string_erase (name, at, (gssize) strlen (part)), at,
                         pul_dialog_get_text (dialog, REPLACEMENT));
      gtk_editable_set_text (pul_dialog_get_entry (dialog, i), name->str);
    }
}

void
pul_ask_to_exchange (PulPage *page, const char *command)
{
  g_auto (GStrv) names = list_names (page);

  if (names && !*names)
    pul_page_tell (page, _ ("These objects name no variables."));
  if (!names || !*names)
    return;

  PulDialog *dialog = new_dialog (page, _ ("Exchange Variables"), _ ("_Exchange"), exchange,
                                  _ ("Change a part of every name at once, or each name below."));
  g_signal_connect_swapped (pul_dialog_add_entry (dialog, _ ("Replace"), ""), "changed",
                            G_CALLBACK (replace_part), dialog);
  g_signal_connect_swapped (pul_dialog_add_entry (dialog, _ ("With"), ""), "changed",
                            G_CALLBACK (replace_part), dialog);
  pul_box_add (pul_dialog_get_body (dialog), gtk_separator_new (GTK_ORIENTATION_HORIZONTAL));
  for (char **name = names; *name; name++)
    pul_entry_complete (pul_dialog_add_entry (dialog, *name, *name), PUL_OFFER_VARIABLES,
                        page->desk);
}

static gboolean
save_template (PulDialog *dialog, gpointer data, GError **error)
{
  PulPage *page = data;
  PulDocument *document = (PulDocument *) page->file;
  g_autoptr (GHashTable) parameters = pul_renames_new ();
  const char *name = pul_dialog_get_text (dialog, 0);
  PulObject *instance = NULL;

  for (guint i = 1; i < pul_dialog_count_entries (dialog); i++)
    g_hash_table_insert (parameters, g_strdup (pul_dialog_get_label (dialog, i)),
                         g_strdup (pul_dialog_get_text (dialog, i)));

  g_autoptr (PulMask) template =
      pul_name_check (name, error)
          ? pul_exchange_make_template (document, name, parameters, &instance, error)
          : NULL;
  g_autoptr (PulElement) held = (PulElement *) instance;
  if (!template || !pul_library_create_mask (page->desk->library, name, template, error))
    return FALSE;

  pul_document_begin (document, NULL);
  pul_arrange_replace (document, (PulObject *) held);
  pul_document_commit (document);
  pul_workbench_poll (page->workbench);
  return TRUE;
}

void
pul_ask_for_template (PulPage *page, const char *command)
{
  g_auto (GStrv) names = list_names (page);
  if (!names)
    return;

  g_auto (GStrv) parameters = pul_exchange_suggest_parameters (names);
  PulDialog *dialog = new_dialog (page, _ ("Save as Template"), _ ("_Create"), save_template,
                                  _ ("The selection becomes a template, which the palette then "
                                     "offers. Every use of it follows its changes."));

  pul_dialog_add_entry (dialog, _ ("Name"), "");
  if (*names)
    pul_box_add_note (
        pul_dialog_get_body (dialog),
        _ ("A parameter takes the place of each variable. Leave it empty to keep the variable."),
        "dim-label");
  for (guint i = 0; names[i]; i++)
    pul_dialog_add_entry (dialog, names[i], parameters[i]);
}
