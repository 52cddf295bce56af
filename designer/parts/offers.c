#include "designer/parts/offers.h"

#include "runtime/actions/action.h"
#include "runtime/actions/sets.h"
#include "runtime/base/text.h"
#include "runtime/project/named-files.h"
#include "widgets/objects/objects.h"

typedef struct
{
  char *wanted;
  gboolean is_ascii;
  guint limit;
  GPtrArray *starting;
  GPtrArray *others;
} Search;

/* -1 if it is not there. */
static gssize
find_wanted (const Search *search, const char *text)
{
  g_autofree char *folded = search->is_ascii ? NULL : pul_name_fold (text);
  const char *found = strcasestr (folded ? folded : text, search->wanted);
  return found ? found - (folded ? folded : text) : -1;
}

static void
offer (Search *search, const char *text, const char *detail)
{
  gssize place = find_wanted (search, text);
  GPtrArray *list = place == 0 ? search->starting : search->others;

  if (list->len / 2 >= search->limit || (place < 0 && find_wanted (search, detail) < 0))
    return;
  g_ptr_array_add (list, g_strdup (text));
  g_ptr_array_add (list, g_strdup (detail));
}

static void
offer_names (Search *search, GStrv taken)
{
  g_auto (GStrv) names = taken;
  for (char **name = names; *name; name++)
    offer (search, *name, "");
}

static void
offer_pairs (Search *search, const char *const *pairs)
{
  for (; *pairs; pairs += 2)
    offer (search, pairs[0], _ (pairs[1]));
}

static int
compare_texts (gconstpointer a, gconstpointer b)
{
  return g_ascii_strcasecmp (a, b);
}

static void
offer_fonts (Search *search, PulLibrary *library)
{
  g_autoptr (GList) named =
      g_list_sort (g_hash_table_get_keys (pul_library_get_styles (library)->fonts), compare_texts);
  g_autoptr (GList) names = NULL;
  g_autofree PangoFontFamily **families = NULL;
  int count = 0;

  for (const GList *name = named; name; name = name->next)
    {
      g_autofree char *text = g_strconcat ("$", name->data, NULL);
      offer (search, text, _ ("A named font"));
    }
  pango_font_map_list_families (pango_cairo_font_map_get_default (), &families, &count);
  for (int i = 0; i < count; i++)
    names = g_list_insert_sorted (names, (gpointer) pango_font_family_get_name (families[i]),
                                  compare_texts);
  for (const GList *name = names; name; name = name->next)
    offer (search, name->data, "");
}

static void
offer_for_recipes (Search *search, PulOfferKind kind, const GPtrArray *book)
{
  for (guint t = 0; t < book->len; t++)
    {
      const PulRecipeTable *table = book->pdata[t];

      if (kind == PUL_OFFER_RECIPE_TABLES)
        offer (search, table->name, table->title);
      for (guint i = 0; kind == PUL_OFFER_RECIPE_FIELDS && i < table->fields->len; i++)
        offer (search, ((PulRecipeField *) table->fields->pdata[i])->name, table->title);
      for (int i = PUL_CONSTANT_ID;
           kind == PUL_OFFER_RECIPE_FIELDS && t + 1 == book->len && i < PUL_N_CONSTANTS; i++)
        offer (search, table->constants[i]->name, _ (table->constants[i]->title));
    }
}

static void
offer_from_project (Search *search, PulOfferKind kind, const PulProject *project)
{
  g_autoptr (GPtrArray) functions =
      kind == PUL_OFFER_FUNCTIONS ? pul_conversion_class_list () : NULL;

  for (PulVarId id = 0;
       kind <= PUL_OFFER_WRITABLE_VARIABLES && id < pul_variable_base_count (project->variables);
       id++)
    {
      const PulVariable *variable = pul_variable_base_get (project->variables, id);
      if (kind == PUL_OFFER_VARIABLES || pul_variable_check_writable (variable, NULL))
        offer (search, variable->name, variable->description);
    }
  for (guint i = 0; kind == PUL_OFFER_CHANNELS && i < project->channels->len; i++)
    {
      const PulChannelConfig *channel = project->channels->pdata[i];
      offer (search, channel->name, channel->driver ? channel->driver->name : "");
    }
  for (guint i = 0; kind == PUL_OFFER_LANGUAGES && i < project->languages->count; i++)
    offer (search, project->languages->list[i].code, project->languages->list[i].name);
  for (guint i = 0; kind == PUL_OFFER_ARCHIVES && i < project->archives->len; i++)
    offer (search, ((PulArchiveConfig *) project->archives->pdata[i])->name, "");
  for (guint i = 0; functions && i < functions->len; i++)
    offer (search, ((PulConversionClass *) functions->pdata[i])->name, "");
  for (PulActionId id = 0; kind == PUL_OFFER_ACTIONS && id < PUL_N_ACTIONS; id++)
    offer (search, pul_action_classes[id].name, _ (pul_action_classes[id].help));
}

static void
offer_for_alarms (Search *search, PulOfferKind kind, const PulProject *project)
{
  static const char *const comparisons[] = { ">",         N_ ("Above"),
                                             ">=",        N_ ("At least"),
                                             "<",         N_ ("Below"),
                                             "<=",        N_ ("At most"),
                                             "=",         N_ ("Equal"),
                                             "<>",        N_ ("Not equal"),
                                             "RISE",      N_ ("Rises too fast"),
                                             "FALL",      N_ ("Falls too fast"),
                                             "RATE",      N_ ("Changes too fast"),
                                             "DEVIATION", N_ ("Too far from another variable"),
                                             NULL };
  static const char *const printing[] = { "PRINT", N_ ("Printed"), "NO_PRINT", N_ ("Not printed"),
                                          NULL };
  const PulAlarmBase *base = project->alarms;
  g_autoptr (GList) groups = g_list_sort (g_hash_table_get_keys (base->groups), compare_texts);

  if (kind == PUL_OFFER_COMPARISONS || kind == PUL_OFFER_PRINTING)
    offer_pairs (search, kind == PUL_OFFER_PRINTING ? printing : comparisons);
  if (kind == PUL_OFFER_EXCLUSIONS || kind == PUL_OFFER_SELECTIONS)
    offer_names (search, pul_alarm_sets_list ((PulSetFolders){ project->folder },
                                              kind == PUL_OFFER_EXCLUSIONS ? PUL_EXCLUSION_SUFFIX
                                                                           : PUL_SELECTION_SUFFIX));
  for (int type = PUL_ALARM_IMPORTANT; kind == PUL_OFFER_ALARM_TYPES && type >= 0; type--)
    offer (search, pul_alarm_type_names[type], _ (pul_alarm_type_labels[type]));
  for (const GList *id = groups; kind == PUL_OFFER_ALARM_GROUPS && id; id = id->next)
    offer (search, id->data,
           ((PulAlarmGroup *) g_hash_table_lookup (base->groups, id->data))->description);
  for (guint i = 0;
       (kind == PUL_OFFER_ALARMS || kind == PUL_OFFER_EXCLUSIONS) && i < base->definitions->len;
       i++)
    {
      const PulAlarmDefinition *alarm = base->definitions->pdata[i];
      g_autofree char *number = g_strdup_printf ("%u", alarm->number);
      if (alarm->number <= PUL_MAX_USER_ALARM_NUMBER)
        offer (search, number, alarm->start_text);
    }
}

static void
offer_for_actions (Search *search, PulOfferKind kind, const PulProject *project)
{
  static const PulFileKind files[] = { [PUL_OFFER_TABLES] = PUL_FILE_TABLE,
                                       [PUL_OFFER_TRENDS] = PUL_FILE_TREND,
                                       [PUL_OFFER_DEMOS] = PUL_FILE_DEMO,
                                       [PUL_OFFER_SOUNDS] = PUL_FILE_SOUND,
                                       [PUL_OFFER_DOCUMENTS] = PUL_FILE_DOCUMENT };

  if (kind == PUL_OFFER_ACTION_SETS)
    offer_names (search, pul_action_set_list (project));
  else if (kind != PUL_OFFER_GUARDS)
    offer_names (search, pul_named_file_list (files[kind], project->folder, NULL));
  else
    offer_pairs (search, (const char *const[]){ "false", N_ ("Anybody may"), "true",
                                                N_ ("Nobody may"), NULL });
  for (int level = 1; kind == PUL_OFFER_GUARDS && level <= PUL_MAX_LEVEL; level++)
    offer (search, (char[]){ (char) ('0' + level), '\0' }, _ ("A user of this level may"));
}

GPtrArray *
pul_offers_list (PulOfferKind kind, const PulDesk *desk, const char *wanted, guint limit)
{
  static const char *const formats[] = {
    "%.0f", N_ ("A whole number"),   "%.1f",  N_ ("One decimal"),
    "%.2f", N_ ("Two decimals"),     "%+.1f", N_ ("Always with a sign"),
    "%.2e", N_ ("With an exponent"), "%04X",  N_ ("Hexadecimal"),
    NULL
  };
  static const char *const archiving[] = { "D,1s",
                                           N_ ("Each second, in a file for each day"),
                                           "M,1m",
                                           N_ ("Each minute, in a file for each month"),
                                           "Y,15m",
                                           N_ ("Each quarter of an hour, in a file for each year"),
                                           "D,1s,,,RESTORE",
                                           N_ ("Each second, and kept across restarts"),
                                           NULL };
  g_autofree char *folded = pul_name_fold (wanted);
  Search search = { folded, g_str_is_ascii (folded), limit, g_ptr_array_new_with_free_func (g_free),
                    g_ptr_array_new_with_free_func (g_free) };
  PulLibrary *library = desk->library;

  if (kind == PUL_OFFER_MASKS || kind == PUL_OFFER_TEMPLATES)
    offer_names (&search, kind == PUL_OFFER_MASKS ? pul_library_list_masks (library)
                                                  : pul_library_list_templates (library));
  else if (kind == PUL_OFFER_PICTURES)
    offer_names (&search, pul_library_list_pictures (library));
  else if (kind == PUL_OFFER_KEY_SETS || kind == PUL_OFFER_MENUS)
    offer_names (&search, pul_library_list_lists (
                              library, kind == PUL_OFFER_MENUS ? PUL_LIST_MENU : PUL_LIST_KEYS));
  else if (kind == PUL_OFFER_FORMATS || kind == PUL_OFFER_ARCHIVING)
    offer_pairs (&search, kind == PUL_OFFER_FORMATS ? formats : archiving);
  else if (kind >= PUL_OFFER_ACTION_SETS && kind <= PUL_OFFER_GUARDS)
    offer_for_actions (&search, kind, pul_library_get_project (library));
  else if (kind == PUL_OFFER_RECIPE_TABLES || kind == PUL_OFFER_RECIPE_FIELDS)
    offer_for_recipes (&search, kind, pul_library_get_project (library)->recipes);
  else if (kind == PUL_OFFER_FONTS)
    offer_fonts (&search, library);
  else if (kind >= PUL_OFFER_ALARMS)
    offer_for_alarms (&search, kind, pul_library_get_project (library));
  else if (kind != PUL_OFFER_NOTHING)
    offer_from_project (&search, kind, pul_library_get_project (library));

  g_ptr_array_extend_and_steal (search.starting, search.others);
  g_ptr_array_set_size (search.starting, (int) MIN (search.starting->len / 2, limit) * 2);
  return search.starting;
}

char *
pul_describe_value (const PulDesk *desk, const PulVariable *variable)
{
  g_auto (PulSample) sample = { 0 };
  if (!desk->station)
    return g_strdup ("");

  pul_live_table_read (desk->station->live, variable->id, &sample);
  g_autofree char *text = pul_sample_to_display (&sample, variable->format);
  return g_strchomp (g_strconcat (text, " ", variable->unit, NULL));
}
