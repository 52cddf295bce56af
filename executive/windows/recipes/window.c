/* The frame that both windows have: a bar that selects records, a page, and a line for news. */
#include "executive/windows/recipes/window.h"

#include "executive/windows/printing/parts.h"
#include "executive/windows/recipes/window-private.h"

#include <math.h>

static const PulRecipePageClass *const pages[] = { &pul_recipes_page_class, &pul_loads_page_class,
                                                   &pul_registrations_page_class };
static const guint page_sizes[] = { 1000, 200, 200 };

static const struct
{
  const char *label;
  const char *filter;
} periods[] = { { N_ ("All time"), "" },         { N_ ("Today"), "{T:t}" },
                { N_ ("Yesterday"), "{T:y}" },   { N_ ("This week"), "{T:tw}" },
                { N_ ("Last week"), "{T:lw}" },  { N_ ("This month"), "{T:tm}" },
                { N_ ("Last month"), "{T:lm}" }, { N_ ("This year"), "{T:ty}" },
                { N_ ("Last year"), "{T:ly}" } };

void
pul_recipe_window_tell (PulRecipeWindow *self, const char *text, gboolean is_problem)
{
  pul_label_show_text (self->status, text);
  pul_widget_set_css_class (self->status, "wrong", is_problem);
}

static guint
get_period (PulRecipeWindow *self)
{
  return self->kind == PUL_RECORDS_RECIPES ? 0 : gtk_drop_down_get_selected (self->periods);
}

const char *
pul_recipe_window_name_period (PulRecipeWindow *self)
{
  return get_period (self) ? _ (periods[get_period (self)].label) : "";
}

gboolean
pul_recipe_window_make_search (PulRecipeWindow *self, PulRecipeSearch *search)
{
  PulFilterSetting setting = pul_station_get_filter_setting (self->station);
  g_autoptr (GError) error = NULL;

  if (!pul_recipe_search_init (search, self->table, self->kind, self->view,
                               periods[get_period (self)].filter, &setting, &error))
    pul_recipe_window_tell (self, error->message, TRUE);
  return !error;
}

GPtrArray *
pul_recipe_window_take_result (PulRecipeWindow *self, GAsyncResult *result)
{
  g_autoptr (GError) error = NULL;
  GPtrArray *records = pul_station_order_recipes_finish (result, &error);

  if (error && !g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    pul_recipe_window_tell (self, error->message, TRUE);
  return records;
}

/* One more than fits was asked for, to know whether there are more. */
static void
show_records (PulRecipeWindow *self, GPtrArray *records)
{
  g_autoptr (GPtrArray) before = self->records;
  gboolean has_more = records->len > page_sizes[self->kind];

  self->records = records;
  g_ptr_array_set_size (records, (int) (records->len - has_more));
  gtk_widget_set_visible (self->pager, has_more || self->offset);
  gtk_widget_set_sensitive (gtk_widget_get_first_child (self->pager), self->offset > 0);
  gtk_widget_set_sensitive (gtk_widget_get_last_child (self->pager), has_more);
  pages[self->kind]->show_records (self);
}

static void
on_found (GObject *unused, GAsyncResult *result, gpointer self)
{
  GPtrArray *records = pul_recipe_window_take_result (self, result);

  if (!g_cancellable_is_cancelled (g_task_get_cancellable (G_TASK (result))))
    show_records (self, records ? records : pul_recipe_records_new ());
}

void
pul_recipe_window_refresh (PulRecipeWindow *self)
{
  PulRecipeOrder order = { PUL_RECIPE_ORDER_SEARCH, self->table };

  g_cancellable_cancel (self->searching);
  g_clear_object (&self->searching);
  if (!pul_recipe_window_make_search (self, &order.search))
    {
      show_records (self, pul_recipe_records_new ());
      return;
    }
  order.search.deleted = self->with_deleted;
  order.search.offset = self->offset;
  order.search.limit = page_sizes[self->kind] + 1;
  pul_station_order_recipes (self->station, &order, self->searching = g_cancellable_new (),
                             on_found, self);
  pul_recipe_filter_unref (order.search.filter);
}

void
pul_recipe_window_fill_choice (PulRecipeWindow *self, GtkDropDown *choice, GtkStringList *labels,
                               guint selected)
{
  gboolean was_filling = self->filling;

  self->filling = TRUE;
  gtk_drop_down_set_model (choice, G_LIST_MODEL (labels));
  gtk_drop_down_set_selected (choice, selected);
  g_object_unref (labels);
  self->filling = was_filling;
}

GPtrArray *
pul_recipe_window_list_sets (const PulRecipeWindow *self)
{
  GPtrArray *sets = g_ptr_array_new ();

  for (guint i = 0; i < self->table->sets->len; i++)
    if (!((PulRecipeSet *) self->table->sets->pdata[i])->shows)
      g_ptr_array_add (sets, self->table->sets->pdata[i]);
  return sets;
}

static GPtrArray *
list_tables (const PulRecipeWindow *self)
{
  const GPtrArray *book = self->station->project->recipes;
  GPtrArray *tables = g_ptr_array_new ();

  for (guint i = 0; i < book->len; i++)
    if (((PulRecipeTable *) book->pdata[i])->kind == self->table->kind)
      g_ptr_array_add (tables, book->pdata[i]);
  return tables;
}

/* The first is NULL, for none. */
static GPtrArray *
list_views (const PulRecipeWindow *self)
{
  GPtrArray *views = g_ptr_array_new ();

  g_ptr_array_add (views, NULL);
  for (guint i = 0; i < self->table->views->len; i++)
    if (((PulRecipeView *) self->table->views->pdata[i])->kind == self->kind)
      g_ptr_array_add (views, self->table->views->pdata[i]);
  return views;
}

static void
fill_bar (PulRecipeWindow *self)
{
  g_autoptr (GPtrArray) tables = list_tables (self);
  g_autoptr (GPtrArray) views = list_views (self);
  GtkStringList *titles = gtk_string_list_new (NULL);
  GtkStringList *names = gtk_string_list_new ((const char *[]){ _ ("All"), NULL });
  g_autofree char *title = g_strdup_printf (
      "%s: %s", self->kind == PUL_RECORDS_REGISTRATIONS ? _ ("Registrations") : _ ("Recipes"),
      pul_translate (self->language, PUL_TEXTS_RECIPE, self->table->title));
  guint index = 0;

  for (guint i = 0; i < tables->len; i++)
    gtk_string_list_append (titles, pul_translate (self->language, PUL_TEXTS_RECIPE,
                                                   ((PulRecipeTable *) tables->pdata[i])->title));
  g_ptr_array_find (tables, self->table, &index);
  pul_recipe_window_fill_choice (self, self->tables, titles, index);
  for (guint i = 1; i < views->len; i++)
    gtk_string_list_append (names, pul_translate (self->language, PUL_TEXTS_RECIPE,
                                                  ((PulRecipeView *) views->pdata[i])->name));
  g_ptr_array_find (views, self->view, &index);
  pul_recipe_window_fill_choice (self, self->views, names, index);

  gtk_widget_set_visible (GTK_WIDGET (self->tables), tables->len > 1);
  gtk_widget_set_visible (GTK_WIDGET (self->views), views->len > 1);
  gtk_widget_set_visible (GTK_WIDGET (self->periods), self->kind != PUL_RECORDS_RECIPES);
  gtk_widget_set_visible (gtk_widget_get_parent (self->tabs[0]),
                          self->kind != PUL_RECORDS_REGISTRATIONS);
  gtk_widget_set_visible (self->import, self->kind == PUL_RECORDS_RECIPES
                                            && !pul_session_is_kiosk (self->session));
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->tabs[self->kind == PUL_RECORDS_LOADS]),
                                TRUE);
  gtk_widget_set_sensitive (self->bar, TRUE);
  pul_tool_set_title (self->tool, title);
}

static void
end_page (PulRecipeWindow *self)
{
  g_cancellable_cancel (self->page_ending);
  g_clear_object (&self->page_ending);
  g_ptr_array_set_size (self->records, 0);
  self->filling = TRUE;
  for (GtkWidget *child; (child = gtk_widget_get_first_child (self->body));)
    {
      if (gtk_widget_get_focus_child (self->body))
        gtk_root_set_focus (gtk_widget_get_root (child), NULL);
      gtk_box_remove (GTK_BOX (self->body), child);
    }
  self->filling = FALSE;
  if (self->page && pages[self->kind]->clear)
    pages[self->kind]->clear (self);
  g_clear_pointer (&self->page, g_free);
}

static void
open_page (PulRecipeWindow *self, const PulRecipeCommand *wanted, gint64 chosen)
{
  end_page (self);
  self->language = pul_session_get_language (self->session);
  self->table = wanted->table;
  self->kind = wanted->kind;
  self->view = wanted->view;
  self->chosen = chosen;
  self->offset = 0;
  self->with_deleted = FALSE;

  g_autoptr (GPtrArray) sets = pul_recipe_window_list_sets (self);
  self->set = wanted->set ? wanted->set : sets->len ? sets->pdata[0] : NULL;
  self->page = g_malloc0 (pages[self->kind]->size);
  self->page_ending = g_cancellable_new ();
  self->filling = TRUE;
  fill_bar (self);
  if (chosen)
    gtk_drop_down_set_selected (self->periods, 0);
  pages[self->kind]->build (self);
  self->filling = FALSE;
  pul_recipe_window_tell (self, NULL, FALSE);
  pul_recipe_window_refresh (self);
}

void
pul_recipe_window_turn_to (PulRecipeWindow *self, PulRecordKind kind, gint64 chosen)
{
  open_page (self, &(PulRecipeCommand){ .table = self->table, .kind = kind, .set = self->set },
             chosen);
}

static void
on_bar_changed (PulRecipeWindow *self)
{
  if (self->filling || !self->session)
    return;

  g_autoptr (GPtrArray) tables = list_tables (self);
  g_autoptr (GPtrArray) views = list_views (self);
  PulRecipeCommand wanted = { .table = tables->pdata[gtk_drop_down_get_selected (self->tables)],
                              .kind = self->table->kind };
  if (wanted.kind == PUL_RECORDS_RECIPES
      && gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (self->tabs[1])))
    wanted.kind = PUL_RECORDS_LOADS;
  if (wanted.table == self->table)
    wanted.set = self->set;
  if (wanted.table == self->table && wanted.kind == self->kind)
    wanted.view = views->pdata[gtk_drop_down_get_selected (self->views)];
  open_page (self, &wanted, 0);
}

static void
on_page_turned (PulRecipeWindow *self, GtkWidget *button)
{
  if (gtk_widget_get_prev_sibling (button))
    self->offset += page_sizes[self->kind];
  else
    self->offset -= MIN (self->offset, page_sizes[self->kind]);
  pul_recipe_window_refresh (self);
}

GtkWidget *
pul_recipe_window_add_list (PulRecipeWindow *self, GtkWidget *box, const PulRowsClass *rows,
                            GtkListView **list)
{
  GtkWidget *column =
      pul_box_add (box, g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                      "spacing", 6, "width-request", 250, "hexpand", FALSE, NULL));

  *list = pul_rows_new (rows, self);
  gtk_widget_add_css_class (GTK_WIDGET (*list), "choices");
  pul_box_add (column, pul_scroller_new (GTK_WIDGET (*list)));
  return column;
}

/* Older pages keep still while they are being read. */
static void
on_news (const PulVarId *ids, gsize count, guint news, gpointer data)
{
  PulRecipeWindow *self = data;

  if (self->page
      && news
             & (self->kind == PUL_RECORDS_REGISTRATIONS ? PUL_NEWS_REGISTRATIONS : PUL_NEWS_RECIPES)
      && (!self->offset || self->kind == PUL_RECORDS_RECIPES))
    pul_recipe_window_refresh (self);
}

static void
subscribe (PulRecipeWindow *self)
{
  g_clear_pointer (&self->subscription, pul_subscription_free);
  self->station = pul_session_get_station (self->session);
  self->subscription = pul_live_table_subscribe (
      self->station->live, PUL_NEWS_RECIPES | PUL_NEWS_REGISTRATIONS, on_news, self);
}

static GtkDropDown *
add_choice (PulRecipeWindow *self, const char *name, GtkStringList *labels)
{
  GtkDropDown *choice = pul_box_add (self->bar, gtk_drop_down_new (G_LIST_MODEL (labels), NULL));

  pul_widget_set_accessible_name (choice, name);
  g_signal_connect_swapped (choice, "notify::selected", G_CALLBACK (on_bar_changed), self);
  return choice;
}

static void
build_bar (PulRecipeWindow *self)
{
  GtkStringList *labels = gtk_string_list_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (periods); i++)
    gtk_string_list_append (labels, _ (periods[i].label));
  self->bar = pul_plain_tool_add_bar (self->tool);
  self->tables = add_choice (self, _ ("Table"), NULL);

  GtkWidget *tabs = pul_box_add (self->bar, pul_box_new (GTK_ORIENTATION_HORIZONTAL, 0, "linked"));
  self->tabs[0] = pul_box_add (tabs, gtk_toggle_button_new_with_label (_ ("Recipes")));
  self->tabs[1] = pul_box_add (tabs, g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", _ ("Loads"),
                                                   "group", self->tabs[0], NULL));
  g_signal_connect_swapped (self->tabs[1], "toggled", G_CALLBACK (on_bar_changed), self);
  self->views = add_choice (self, _ ("View"), NULL);
  self->periods = add_choice (self, _ ("Period"), labels);
  self->pager = pul_box_add (self->bar, g_object_new (GTK_TYPE_BOX, "css-classes",
                                                      (const char *[]){ "linked", NULL }, "visible",
                                                      FALSE, NULL));
  pul_box_add (self->pager, pul_icon_button_new ("go-previous-symbolic", _ ("Previous page"),
                                                 G_CALLBACK (on_page_turned), self));
  pul_box_add (self->pager, pul_icon_button_new ("go-next-symbolic", _ ("Next page"),
                                                 G_CALLBACK (on_page_turned), self));

  pul_row_add_label (self->bar, 0, NULL);
  self->import = pul_box_add (
      self->bar, pul_text_button_new (_ ("Import"), G_CALLBACK (pul_recipe_window_import), self));
  pul_box_add (self->bar,
               pul_text_button_new (_ ("Export"), G_CALLBACK (pul_recipe_window_export), self));
  pul_box_add (self->bar,
               pul_text_button_new (_ ("Print"), G_CALLBACK (pul_recipe_window_print), self));
}

static void
free_window (gpointer self)
{
  g_ptr_array_unref (((PulRecipeWindow *) self)->records);
  g_free (self);
}

static GtkWidget *
build (PulSession *session)
{
  static GtkCssProvider *style;
  PulRecipeWindow *self =
      g_memdup2 (&(PulRecipeWindow){ session, .records = pul_recipe_records_new () },
                 sizeof (PulRecipeWindow));

  self->tool = pul_plain_tool_new (self, free_window);
  if (!style)
    {
      gtk_css_provider_load_from_resource (style = gtk_css_provider_new (),
                                           "/org/pulpit/Pulpit/recipes.css");
      gtk_style_context_add_provider_for_display (gtk_widget_get_display (self->tool),
                                                  GTK_STYLE_PROVIDER (style),
                                                  GTK_STYLE_PROVIDER_PRIORITY_APPLICATION + 1);
    }
  gtk_widget_add_css_class (self->tool, "recipes");
  build_bar (self);
  self->body =
      pul_box_add (self->tool, g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                             "spacing", 8, "vexpand", TRUE, NULL));
  self->status = pul_box_add_note (self->tool, NULL, NULL);
  g_object_set (self->status, "lines", 3, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  subscribe (self);
  return self->tool;
}

static void
follow_station (GtkWidget *tool)
{
  PulRecipeWindow *self = pul_plain_tool_get (tool);
  const PulRecipeTable *table =
      pul_recipe_book_find_with (pul_session_get_station (self->session)->project->recipes,
                                 self->table->name, self->kind, NULL);

  subscribe (self);
  if (table)
    open_page (self,
               &(PulRecipeCommand){ .table = table,
                                    .kind = self->kind,
                                    .set = self->set ? pul_recipe_table_find_set (
                                               table, self->set->name, FALSE, NULL)
                                                     : NULL,
                                    .view = self->view ? pul_recipe_table_find_view (
                                                table, self->view->name, self->kind, NULL)
                                                       : NULL },
               self->chosen);
  else
    pul_tool_close (tool);
}

/* What is being typed or asked stays as it is. */
static void
follow_language (GtkWidget *tool)
{
  PulRecipeWindow *self = pul_plain_tool_get (tool);

  if (self->station == pul_session_get_station (self->session)
      && gtk_widget_get_sensitive (self->bar))
    follow_station (tool);
}

static void
tick (GtkWidget *tool)
{
  PulRecipeWindow *self = pul_plain_tool_get (tool);

  if (self->page && pages[self->kind]->tick)
    pages[self->kind]->tick (self);
}

static void
stop (GtkWidget *tool)
{
  PulRecipeWindow *self = pul_plain_tool_get (tool);

  end_page (self);
  g_cancellable_cancel (self->searching);
  g_clear_object (&self->searching);
  g_clear_pointer (&self->subscription, pul_subscription_free);
  pul_session_forget_load (g_steal_pointer (&self->session), self);
}

gboolean
pul_perform_recipes (PulExecutive *executive, const PulAction *action, GError **error)
{
  static const PulToolClass classes[] = {
    { N_ ("Recipes"),
      { 980, 560 },
      build,
      follow_station,
      tick,
      stop,
      .follow_language = follow_language },
    { N_ ("Registrations"),
      { 980, 520 },
      build,
      follow_station,
      tick,
      stop,
      .follow_language = follow_language },
  };
  PulSession *session = pul_executive_get_session (executive);
  const PulStation *station = pul_session_get_station (session);
  PulFilterSetting setting = pul_station_get_filter_setting (station);
  g_auto (PulRecipeCommand) command = { 0 };
  PulRecipeSearch search;

  if (!pul_recipe_command_parse (&command, action->arguments[0].value.i, action->arguments[1].text,
                                 station->project, error))
    return FALSE;
  if (command.operation == PUL_ASBASE_PRINT)
    {
      if (!pul_recipe_search_init (&search, command.table, command.kind, command.view, NULL,
                                   &setting, error))
        return FALSE;
      pul_recipe_print (session, NULL, search, command.view, "");
      return TRUE;
    }

  PulRecipeWindow *self = pul_plain_tool_get (
      pul_executive_open_tool (executive, &classes[command.kind == PUL_RECORDS_REGISTRATIONS],
                               (PulPlacing){ { NAN, NAN }, PUL_POINTER_MONITOR }));
  /* While the bar is locked the operator is in the middle of something, which must not be lost. */
  if (gtk_widget_get_sensitive (self->bar))
    open_page (self, &command, 0);
  return TRUE;
}
