/* The page of registrations: the present values, and beneath them those that were recorded. */
#include "executive/windows/recipes/window-private.h"

typedef struct
{
  GtkWidget *cells;
  GPtrArray *recorded; /* their table of texts; NULL until they are known */
} Registrations;

static GStrv
list_present (PulRecipeWindow *window, const GPtrArray *columns)
{
  char **texts = g_new0 (char *, columns->len + 1);

  for (guint i = 0; i < columns->len; i++)
    {
      const PulRecipeField *column = columns->pdata[i];

      texts[i] = !column->constant
                     ? pul_recipe_window_show_present (window, window->set, column, NULL)
                     : g_strdup (column->constant == PUL_CONSTANT_TARGET ? window->set->name
                                 : column->type == PUL_RECIPE_TIME       ? _ ("Now")
                                                                         : "");
    }
  return texts;
}

static void
tick (PulRecipeWindow *window)
{
  Registrations *self = window->page;
  g_autoptr (GPtrArray) columns =
      pul_recipe_table_list_columns (window->table, window->kind, window->view);
  gboolean has_time = FALSE;

  if (!self->recorded)
    return;

  /* Without a time, the present could not be told from a record. */
  GPtrArray *table = g_ptr_array_copy (self->recorded, (GCopyFunc) (GCallback) g_strdupv, NULL);
  for (guint i = 0; i < columns->len; i++)
    has_time |= ((PulRecipeField *) columns->pdata[i])->constant
                && ((PulRecipeField *) columns->pdata[i])->type == PUL_RECIPE_TIME;
  if (window->set && has_time)
    g_ptr_array_insert (table, 1, list_present (window, columns));
  pul_cells_view_show (self->cells, table);
}

static void
clear (PulRecipeWindow *window)
{
  g_clear_pointer (&((Registrations *) window->page)->recorded, g_ptr_array_unref);
}

static void
show_records (PulRecipeWindow *window)
{
  g_autoptr (GPtrArray) columns =
      pul_recipe_table_list_columns (window->table, window->kind, window->view);

  clear (window);
  ((Registrations *) window->page)->recorded =
      pul_cells_table_of_records (window->language, columns, window->records);
  tick (window);
}

static void
on_recorded (GObject *unused, GAsyncResult *result, gpointer window)
{
  g_autoptr (GPtrArray) records = pul_recipe_window_take_result (window, result);

  if (records)
    pul_recipe_window_tell (window, _ ("Recorded"), FALSE);
}

static void
on_record (PulRecipeWindow *window)
{
  pul_station_order_recipes (window->station,
                             &(PulRecipeOrder){ PUL_RECIPE_ORDER_RECORD, window->table,
                                                *pul_session_get_operator (window->session) },
                             window->page_ending, on_recorded, window);
  pul_session_offer_level (window->session, window->table->edit_level);
}

static void
build (PulRecipeWindow *window)
{
  ((Registrations *) window->page)->cells = pul_box_add (window->body, pul_cells_view_new ());

  GtkWidget *bar = pul_box_add (window->body, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 6, NULL));
  gtk_label_set_text (pul_row_add_label (bar, 0, "range"),
                      _ ("? is not a good value; ✎ was entered by hand"));
  gtk_widget_set_visible (
      pul_box_add (bar, pul_text_button_new (_ ("Record now"), G_CALLBACK (on_record), window)),
      window->set != NULL);
}

const PulRecipePageClass pul_registrations_page_class = { sizeof (Registrations), build,
                                                          show_records, tick, clear };
