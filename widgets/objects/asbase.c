#include "widgets/objects/asbase.h"

#include "runtime/base/text.h"
#include "widgets/objects/objects.h"

typedef struct
{
  PulObject parent;
  char *connection;
  int type;
  char *source;
  char *set;
  char *filter;
  PulRecipeCursor *cursor;
  GCancellable *closing;
} PulAsBase;

static const PulProperty properties[] = {
  { "connection", N_ ("Connection"), N_ ("The name by which ASBASE actions know it."),
    PUL_TYPE_TEXT, offsetof (PulAsBase, connection), "records" },
  { "type", N_ ("Records"), N_ ("What it moves among."), PUL_TYPE_CHOICE,
    offsetof (PulAsBase, type), "recipes",
    .choices = (const char *const[]){ "recipes", "loads", "registrations", NULL },
    .choice_labels =
        (const char *const[]){ N_ ("Recipes"), N_ ("Loads"), N_ ("Registrations"), NULL },
    .flags = PUL_PROPERTY_DECISIVE },
  { "source", N_ ("Source"), N_ ("The recipe group or the registration set."), PUL_TYPE_TEXT,
    offsetof (PulAsBase, source), .flags = PUL_PROPERTY_DECISIVE },
  { "set", N_ ("Variable set"),
    N_ ("The one that shows the record; needed only if there are several."), PUL_TYPE_TEXT,
    offsetof (PulAsBase, set), .flags = PUL_PROPERTY_DECISIVE },
  { "filter", N_ ("Filter"), N_ ("A condition in SQL, such as V_level > {V:LEAST} AND {T:tw}."),
    PUL_TYPE_TEXT, offsetof (PulAsBase, filter), .flags = PUL_PROPERTY_DECISIVE },
  { 0 },
};

static PulRecipeCursor *
make_cursor (const PulAsBase *self, const PulProject *project, GError **error)
{
  const PulRecipeTable *table =
      pul_recipe_book_find_with (project->recipes, self->source, self->type, error);
  const PulRecipeSet *set =
      table ? pul_recipe_table_find_set (table, self->set, TRUE, error) : NULL;

  return set ? pul_recipe_cursor_new (table, self->type, set) : NULL;
}

static void
asbase_check (const PulObject *object, PulLibrary *library, GHashTable *seen, PulLocation at,
              PulProblems *problems)
{
  const PulAsBase *self = (const PulAsBase *) object;
  const PulProject *project = pul_library_get_project (library);
  GError *error = NULL;

  if (!*self->source || pul_text_has_placeholder (self->source)
      || pul_text_has_placeholder (self->set))
    return;

  PulRecipeCursor *cursor = make_cursor (self, project, &error);
  if (cursor && !pul_text_has_placeholder (self->filter))
    pul_recipe_check_filter (cursor->table, self->filter, project->variables, &error);
  if (error)
    pul_problems_take (problems, at, &error);
  g_clear_pointer (&cursor, pul_recipe_cursor_unref);
}

static void
report (const PulAsBase *self, const GError *error)
{
  pul_messages_post (self->parent.scene->station->messages, PUL_SEVERITY_ERROR, "ASBASE %s: %s",
                     self->connection, error->message);
}

static void
on_opened (GObject *unused, GAsyncResult *result, gpointer self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) records = pul_station_order_recipes_finish (result, &error);

  if (!records && !g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    report (self, error);
}

static void
asbase_start (PulObject *object)
{
  PulAsBase *self = (PulAsBase *) object;
  PulStation *station = object->scene->station;
  g_autoptr (GError) error = NULL;

  if (!station || pul_scene_is_designing (object->scene) || !*self->source)
    return;
  if (!(self->cursor = make_cursor (self, station->project, &error)))
    {
      report (self, error);
      return;
    }

  PulFilterSetting setting = pul_station_get_filter_setting (station);
  g_autoptr (PulRecipeFilter) filter = pul_recipe_filter_new (self->filter, &setting, &error);
  /* Without its filter it shows nothing, rather than all or what an earlier mask has left. */
  if (!filter)
    {
      report (self, error);
      filter = pul_recipe_filter_new ("0", &setting, NULL);
    }
  pul_station_order_recipes (station,
                             &(PulRecipeOrder){ PUL_RECIPE_ORDER_MOVE, self->cursor->table,
                                                .search.filter = filter, .cursor = self->cursor,
                                                .step = PUL_STEP_FILTER },
                             self->closing = g_cancellable_new (), on_opened, self);
}

static void
asbase_stop (PulObject *object)
{
  PulAsBase *self = (PulAsBase *) object;

  g_cancellable_cancel (self->closing);
  g_clear_object (&self->closing);
  g_clear_pointer (&self->cursor, pul_recipe_cursor_unref);
}

static void
asbase_draw (PulObject *object, cairo_t *cr)
{
  pul_object_draw_stand_in (object, cr, "☰");
}

static gboolean
is_connection (PulObject *object, gpointer name)
{
  const PulAsBase *self = (PulAsBase *) object;

  return pul_object_class (object) == &pul_asbase_class && self->cursor
         && pul_name_equal (self->connection, name);
}

PulRecipeCursor *
pul_asbase_find_cursor (const PulScene *scene, const char *connection)
{
  PulObject *object =
      pul_objects_find (scene->mask->element.children, is_connection, (gpointer) connection);

  return object ? ((PulAsBase *) object)->cursor : NULL;
}

const PulObjectClass pul_asbase_class = {
  .element.name = "asbase",
  .element.label = N_ ("Records"),
  .element.help = N_ ("Unseen; shows a recipe, a load or a registration in variables."),
  .element.size = sizeof (PulAsBase),
  .element.groups =
      (const PulPropertyGroup[]){ PUL_OBJECT_GROUPS, { N_ ("Records"), properties, 0 }, { 0 } },
  .element.initials = (const char *const[]){ "width", "32", NULL },
  .unseen = TRUE,
  .check_references = asbase_check,
  .start = asbase_start,
  .stop = asbase_stop,
  .draw = asbase_draw,
};
