#include "designer/project/uses.h"

#include "runtime/actions/action.h"
#include "runtime/base/files.h"
#include "runtime/base/text-file.h"
#include "runtime/base/text.h"
#include "runtime/project/named-files.h"
#include "widgets/mask/resolve.h"
#include "widgets/mask/template.h"
#include "widgets/table/definition.h"

#define MAX_EXPANSIONS 100000

const char *const pul_use_kind_names[] = { N_ ("defines"), N_ ("reads"), N_ ("writes"),
                                           N_ ("tests"), NULL };

typedef struct
{
  PulUses *uses;
  PulLibrary *library;
  const PulProject *project;
  guint expansions;
} Search;

/* Where an object is met: within a template, that is where the outermost is used. */
typedef struct
{
  const PulMask *mask;
  PulLocation at;
  const char *through;
  guint depth;
  GHashTable *opened; /* the faceplates that have been followed from there */
} Place;

static void
note (Search *search, PulScanner scanner, const char *text, PulLocation at, const char *detail)
{
  g_autoptr (GArray) mentions = scanner && *text ? pul_mentions_find (scanner, text) : NULL;

  for (guint i = 0; mentions && i < mentions->len; i++)
    {
      const PulMention *mention = &g_array_index (mentions, PulMention, i);
      g_autofree char *name = g_strndup (text + mention->start, mention->length);
      if (!mention->certain && !pul_variable_base_find (search->project->variables, name, NULL))
        continue;

      PulUse use = { g_string_chunk_insert_const (search->uses->strings, name), mention->kind, at,
                     g_string_chunk_insert_const (search->uses->strings, detail) };
      g_array_append_val (search->uses->list, use);
    }
}

static void search_objects (Search *search, const Place *place, const GPtrArray *objects);

/* Takes @taken. */
static void
search_expansion (Search *search, const Place *outer, PulLocation at, const char *name,
                  PulMask *taken)
{
  g_autoptr (PulMask) mask = taken;
  g_autoptr (GHashTable) opened =
      outer->opened ? g_hash_table_ref (outer->opened)
                    : g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autofree char *through = g_strconcat (outer->through, name, " › ", NULL);

  if (mask && outer->depth < PUL_MAX_TEMPLATE_DEPTH && search->expansions++ < MAX_EXPANSIONS)
    search_objects (search, &(Place){ mask, at, through, outer->depth + 1, opened },
                    mask->element.children);
}

/* What is given to a template counts where the template uses it. */
static void
search_action (Search *search, const Place *place, const char *text, PulLocation at,
               const char *detail)
{
  g_autoptr (PulAction) action = *text ? pul_action_parse (text, search->project, NULL) : NULL;
  const char *name =
      action && action->id == PUL_ACTION_OPEN_MASK ? action->arguments[0].text : NULL;
  const PulMask *opened = name ? pul_library_get_mask (search->library, name, NULL) : NULL;

  if (!opened || !pul_mask_is_template (opened))
    note (search, pul_scan_action, text, at, detail);
  else if (!place->opened || g_hash_table_add (place->opened, g_strdup (text)))
    search_expansion (
        search, place, at, name,
        pul_template_expand (opened, pul_library_get_project (search->library)->languages,
                             (const char *const *) action->parameters,
                             place->mask ? (const char *const *) place->mask->arguments : NULL,
                             NULL, NULL));
}

typedef struct
{
  Search *search;
  const Place *place;
  const PulObject *object;
} Visit;

static void
search_field (PulElement *element, const PulField *field, gpointer data)
{
  const Visit *visit = data;
  const PulProperty *property = field->property;
  const char *text =
      pul_property_is_binding (property)
          ? ((PulBinding *) pul_element_field (element, field))->operand.name
      : property->type == PUL_TYPE_ACTION
              || (property->type == PUL_TYPE_TEXT && strcmp (element->class->name, "asbase") == 0)
          ? *(char **) pul_element_field (element, field)
          : NULL;
  if (pul_is_empty (text))
    return;

  const PulObject *object = visit->object;
  PulLocation at = visit->place->depth
                       ? visit->place->at
                       : (PulLocation){ visit->place->mask->path, object->element.line };
  g_autofree char *detail =
      g_strdup_printf ("%s%s%s%s: %s", visit->place->through, object->element.class->name,
                       *object->name ? " " : "", object->name, property->name);

  if (property->type == PUL_TYPE_ACTION)
    search_action (visit->search, visit->place, text, at, detail);
  else
    note (visit->search, pul_scanner_for_attribute (element->class->name, property), text, at,
          detail);
}

static void
search_objects (Search *search, const Place *place, const GPtrArray *objects)
{
  for (guint i = 0; i < objects->len; i++)
    {
      const PulObject *written = objects->pdata[i];
      const PulObjectClass *class = pul_object_class (written);
      g_autoptr (PulElement) copy = pul_element_copy (&written->element);

      pul_element_resolve (copy, search->library, NULL, NULL, NULL);
      pul_element_walk (copy, search_field, &(Visit){ search, place, (PulObject *) copy });
      if (copy->class->holds_objects)
        search_objects (search, place, written->element.children);
      if (class->expand)
        search_expansion (
            search, place,
            place->depth ? place->at : (PulLocation){ place->mask->path, copy->line },
            pul_element_get (copy, pul_element_class_find_field (copy->class, "template")),
            class->expand ((PulObject *) copy, search->library, NULL, NULL));
    }
}

static void
search_variables (Search *search)
{
  const PulVariableBase *variables = search->project->variables;
  g_autoptr (GArray) columns = g_array_new (FALSE, FALSE, sizeof (int));
  const PulTable *table = NULL;

  for (PulVarId id = 0; id < pul_variable_base_count (variables); id++)
    {
      const PulVariable *variable = pul_variable_base_get (variables, id);
      if (table != variable->table)
        {
          table = variable->table;
          g_array_set_size (columns, 0);
          for (int i = 0; i < (int) table->header.count; i++)
            g_array_append_vals (
                columns, &(int){ pul_column_find (pul_table_cell (table, &table->header, i)) }, 1);
        }
      for (int i = 0; i < (int) columns->len; i++)
        {
          int column = g_array_index (columns, int, i);
          /* A column of the user's counts where a mask takes a name from it. */
          if (column >= 0)
            note (search, pul_scanner_for_cell (column, variable),
                  pul_table_cell (table, variable->row, i), variable->at,
                  column == PUL_COLUMN_NAME ? variable->description : variable->name);
        }
    }
}

static void
search_lines (Search *search, PulScanner scanner, const char *path, const char *encoding)
{
  g_autofree char *text = scanner ? pul_text_file_read (path, encoding, NULL) : NULL;
  char *cursor = text;
  PulLocation at = pul_location (path, 0);

  for (char *line; text && (line = pul_text_next_line (&cursor, "#", &at));)
    note (search, scanner, line, at, line);
}

GStrv
pul_list_paths (const PulProject *project, const char *folder, const char *suffix)
{
  g_autofree char *path = pul_file_resolve (project->folder, folder, NULL);
  GStrv names = pul_folder_list (path, suffix);

  for (char **name = names; *name; name++)
    {
      g_autofree char *bare = *name;
      *name = g_build_filename (path, bare, NULL);
    }
  return names;
}

static void
search_lists (Search *search, PulListKind kind)
{
  g_auto (GStrv) paths = pul_list_paths (search->project, pul_list_formats[kind].folder,
                                         pul_list_formats[kind].suffix);
  for (char **path = paths; *path; path++)
    {
      g_autoptr (GArray) items = pul_action_list_read (*path, kind, NULL);
      for (guint i = 0; items && i < items->len; i++)
        {
          const PulListItem *item = &g_array_index (items, PulListItem, i);
          search_action (search, &(Place){ .through = "" }, item->action, item->at, item->label);
        }
    }
}

static void
search_tables (Search *search)
{
  g_auto (GStrv) paths = pul_table_list_paths (search->project->folder);

  for (char **path = paths; *path; path++)
    {
      g_autofree char *text = pul_table_text_read (*path, NULL, NULL);
      g_autoptr (PulTableDefinition) table =
          pul_table_definition_parse (text ? text : "", *path, NULL);

      for (guint i = 0; i < table->rows->len; i++)
        {
          const PulTableLine *row = &g_array_index (table->rows, PulTableLine, i);
          g_autofree char *detail = g_strdup_printf ("%u=%s", i + 1, row->text);

          note (search, pul_scan_operand, row->text, pul_location (*path, row->line), detail);
        }
    }
}

/* A line of application.xml does not tell that its variable is written, as a recipe's is. */
static void
mark_recipe_writes (Search *search, guint first, const PulRecipeTable *table)
{
  const PulRecipeBinding *binding;

  for (guint s = 0; s < table->sets->len; s++)
    {
      const PulRecipeSet *set = table->sets->pdata[s];

      for (guint b = 0; (set->shows || table->kind == PUL_RECORDS_RECIPES)
                        && (binding = pul_recipe_set_get (set, b));
           b++)
        for (guint i = first; i < search->uses->list->len; i++)
          {
            PulUse *use = &g_array_index (search->uses->list, PulUse, i);

            if (use->at.line == binding->at.line
                && pul_name_equal (use->name, binding->variable->name))
              use->kind = PUL_USE_WRITES;
          }
    }
}

PulUses *
pul_uses_collect (PulLibrary *library)
{
  const PulProject *project = pul_library_get_project (library);
  PulUses *self = g_memdup2 (
      &(PulUses){ g_array_new (FALSE, FALSE, sizeof (PulUse)), g_string_chunk_new (4096) },
      sizeof (PulUses));
  Search search = { self, library, project };
  g_auto (GStrv) masks = pul_library_list_masks (library);
  g_auto (GStrv) trends = pul_named_file_list_all_paths (PUL_FILE_TREND, project->folder);
  g_auto (GStrv) scenarios = pul_list_paths (project, "tests", ".scenario");

  search_variables (&search);
  for (char **name = masks; *name; name++)
    {
      const PulMask *mask = pul_library_get_mask (library, *name, NULL);
      if (mask)
        search_objects (&search, &(Place){ mask, .through = "" }, mask->element.children);
    }
  for (PulListKind kind = 0; kind < PUL_N_LIST_KINDS; kind++)
    search_lists (&search, kind);
  search_tables (&search);
  for (guint i = 0; i < project->sources->len; i++)
    {
      const PulSource *source = &g_array_index (project->sources, PulSource, i);
      search_lines (&search, pul_scanner_for_source (source->kind), source->path, source->encoding);
    }
  for (PulFileKind kind = PUL_FILE_ACTION_SET; kind <= PUL_FILE_EXCHANGE; kind++)
    {
      g_auto (GStrv) paths = pul_named_file_list_paths (kind, project->folder);
      for (char **path = paths; *path; path++)
        search_lines (&search,
                      kind == PUL_FILE_EXCHANGE ? pul_scan_exchange_line : pul_scan_set_line, *path,
                      NULL);
    }
  guint first = self->list->len;
  search_lines (&search, pul_scan_settings_line, project->path, NULL);
  for (guint i = 0; i < project->recipes->len; i++)
    mark_recipe_writes (&search, first, project->recipes->pdata[i]);
  for (char **path = trends; *path; path++)
    search_lines (&search, pul_scan_trend_line, *path, NULL);
  for (char **path = scenarios; *path; path++)
    search_lines (&search, pul_scan_scenario_line, *path, NULL);
  return self;
}

void
pul_uses_free (PulUses *self)
{
  g_array_unref (self->list);
  g_string_chunk_free (self->strings);
  g_free (self);
}

GPtrArray *
pul_uses_find (const PulUses *self, const char *name)
{
  GPtrArray *found = g_ptr_array_new ();
  for (guint i = 0; i < self->list->len; i++)
    if (pul_name_equal (g_array_index (self->list, PulUse, i).name, name))
      g_ptr_array_add (found, &g_array_index (self->list, PulUse, i));
  return found;
}

/* The uses of the @wanted kinds whose names have none of the @lacking kinds. */
static GPtrArray *
list_without (const PulUses *self, guint wanted, guint lacking)
{
  g_autoptr (GHashTable) names = g_hash_table_new (pul_name_hash, pul_name_equal);
  GPtrArray *found = g_ptr_array_new ();

  for (guint i = 0; i < self->list->len; i++)
    if (1U << g_array_index (self->list, PulUse, i).kind & lacking)
      g_hash_table_add (names, (gpointer) g_array_index (self->list, PulUse, i).name);
  for (guint i = 0; i < self->list->len; i++)
    if (1U << g_array_index (self->list, PulUse, i).kind & wanted
        && !g_hash_table_contains (names, g_array_index (self->list, PulUse, i).name))
      g_ptr_array_add (found, &g_array_index (self->list, PulUse, i));
  return found;
}

GPtrArray *
pul_uses_list_unused (const PulUses *self)
{
  return list_without (self, 1U << PUL_USE_DEFINES, 1U << PUL_USE_READS | 1U << PUL_USE_WRITES);
}

GPtrArray *
pul_uses_list_undefined (const PulUses *self)
{
  return list_without (self, G_MAXUINT, 1U << PUL_USE_DEFINES);
}
