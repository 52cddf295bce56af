#include "runtime/actions/action-list.h"

#include "runtime/base/table.h"
#include "runtime/base/text-file.h"

const PulListFormat pul_list_formats[PUL_N_LIST_KINDS] = {
  [PUL_LIST_KEYS] = { "keys", ".keys", { "Key", "Action" } },
  [PUL_LIST_MENU] = { "menus", ".menu", { "Text", "Action" } },
};

static void
clear_item (gpointer data)
{
  g_free (((PulListItem *) data)->label);
  g_free (((PulListItem *) data)->action);
}

GArray *
pul_action_list_new (void)
{
  GArray *items = g_array_new (FALSE, FALSE, sizeof (PulListItem));

  g_array_set_clear_func (items, clear_item);
  return items;
}

GArray *
pul_action_list_read (const char *path, PulListKind kind, PulProblems *problems)
{
  const char *const *columns = pul_list_formats[kind].columns;
  g_autoptr (PulTable) table = pul_table_read (path, NULL, columns, problems);
  if (!table)
    return NULL;

  GArray *items = pul_action_list_new ();
  for (guint i = 0; i < table->rows->len; i++)
    {
      const PulRow *row = &g_array_index (table->rows, PulRow, i);
      const char *label = pul_table_cell (table, row, pul_table_find_column (table, columns[0]));
      const char *action = pul_table_cell (table, row, pul_table_find_column (table, columns[1]));
      PulLocation at = { table->path, row->line };

      if (*label == '#')
        continue;
      /* Half an action could write the wrong thing. */
      if (row->count > table->header.count)
        pul_problems_error (problems, at,
                            _ ("the row has more cells than the header; put an action with commas "
                               "in quotation marks"));
      else
        g_array_append_vals (items, &(PulListItem){ g_strdup (label), g_strdup (action), at }, 1);
    }
  return items;
}

GArray *
pul_action_list_read_set (const char *path, PulProblems *problems)
{
  g_autofree char *text = pul_text_file_read (path, NULL, problems);
  PulLocation at = pul_location (path, 0);
  if (!text)
    return NULL;

  GArray *items = pul_action_list_new ();
  for (char *cursor = text, *line; (line = pul_text_next_line (&cursor, "#;", &at));)
    {
      GString *action = g_string_new (line);

      g_string_replace (action, "\u00A0", " ", 0);
      g_array_append_vals (items, &(PulListItem){ NULL, g_string_free (action, FALSE), at }, 1);
    }
  return items;
}

int
pul_action_list_kind_of (const char *path)
{
  const char *dot = strrchr (path, '.');
  for (int kind = 0; dot && kind < PUL_N_LIST_KINDS; kind++)
    if (g_ascii_strcasecmp (dot, pul_list_formats[kind].suffix) == 0)
      return kind;
  return -1;
}
