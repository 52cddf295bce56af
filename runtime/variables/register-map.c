#include "runtime/variables/register-map.h"

#include "runtime/base/text.h"
#include "runtime/variables/vendor-address.h"

/* The fields that are no columns of a variable table follow those that are. */
enum
{
  TYPE = PUL_N_COLUMNS,
  ORDER,
  UNIT_ID,
  AREA,
  BASE,
  BIT,
  LENGTH,
  FACTOR,
  DIVISOR,
  OFFSET,
  FORMULA,
  N_FIELDS
};

static const char *const field_names[] = { "Type",   "Order",  "UnitId",  "Area",   "Base",   "Bit",
                                           "Length", "Factor", "Divisor", "Offset", "Formula" };

/* The likeliest first. A column of the variable table is also found under its own heading. */
static const char *const common_headings[N_FIELDS] = {
  [PUL_COLUMN_NAME] = ("name tag tagname variable variablename symbol signal signalname pointname "
                       "registername parameter nazwa description"),
  [PUL_COLUMN_DESCRIPTION] = "comment desc meaning opis beschreibung",
  [PUL_COLUMN_ADDRESS] =
      "modbusaddress registeraddress register startaddress addr reg adres adresse",
  [PUL_COLUMN_UNIT] = "units engineeringunit uom jednostka einheit",
  [TYPE] = "datatype type typ datentyp dataformat",
  [ORDER] = "byteorder wordorder endianness",
  [UNIT_ID] = "unitid deviceid slaveid slave slaveaddress",
  [AREA] = "area registertype functioncode fc",
  [BIT] = "bit",
  [LENGTH] = "len length registers words",
  [FACTOR] = "factor multiplier scale scaling scalefactor resolution faktor mnożnik",
  [DIVISOR] = "divisor divider",
  [OFFSET] = "offset",
  [FORMULA] = "formula",
};

typedef struct
{
  const char *heading;  /* chosen by the user, or NULL */
  const char *constant; /* or NULL */
  int column;           /* of the map, or -1 */
} Source;

struct PulRegisterMap
{
  const PulMapOptions *options;
  PulTable *table;
  GArray *sources; /* of Source: the fields, then user attributes */
  GPtrArray *targets;
};

static Source *
source (const PulRegisterMap *self, guint field)
{
  return &g_array_index (self->sources, Source, field);
}

/* An unknown field becomes a user attribute. */
static Source *
find_source (PulRegisterMap *self, const char *assignment)
{
  g_autofree char *name = pul_trim (g_strndup (assignment, strcspn (assignment, "=")));
  for (guint i = 0; i < G_N_ELEMENTS (field_names); i++)
    if (pul_heading_equal (name, field_names[i]))
      return source (self, PUL_N_COLUMNS + i);
  for (guint i = 0; i < self->targets->len; i++)
    if (pul_heading_equal (name, self->targets->pdata[i]))
      return source (self, i < PUL_N_COLUMNS ? i : i - PUL_N_COLUMNS + N_FIELDS);

  g_ptr_array_add (self->targets, g_steal_pointer (&name));
  g_array_set_size (self->sources, self->sources->len + 1);
  return source (self, self->sources->len - 1);
}

static int
find_heading (const PulCells *header, const char *heading)
{
  for (guint i = 0; *heading && i < header->count; i++)
    if (pul_heading_equal (header->cells[i], heading))
      return (int) i;
  return -1;
}

static gboolean
is_chosen (const PulRegisterMap *self, const char *heading)
{
  for (guint i = 0; i < self->sources->len; i++)
    if (i != PUL_COLUMN_NAME && source (self, i)->heading
        && pul_heading_equal (source (self, i)->heading, heading))
      return TRUE;
  return FALSE;
}

static int
guess_column (const PulRegisterMap *self, const PulCells *header, guint field)
{
  g_autofree char *all = g_strjoin (" ", field < PUL_N_COLUMNS ? pul_column_headings[field] : "",
                                    common_headings[field], NULL);
  g_auto (GStrv) headings = g_strsplit (all, " ", -1);
  for (char **heading = headings; *heading; heading++)
    if (find_heading (header, *heading) >= 0 && !is_chosen (self, *heading))
      return find_heading (header, *heading);
  return -1;
}

static gboolean
match_header (const PulCells *header, gpointer data)
{
  PulRegisterMap *self = data;
  guint found = 0;
  for (guint i = 0; i < self->sources->len; i++)
    {
      Source *each = source (self, i);
      if (each->heading || each->constant)
        each->column = each->constant ? -1 : find_heading (header, each->heading);
      else
        each->column = guess_column (self, header, i);
      if (each->column < 0 && !each->constant && !pul_is_empty (each->heading))
        return FALSE;
      found += each->column >= 0;
    }
  return source (self, PUL_COLUMN_NAME)->column >= 0 && found > 1 && header->count > 1;
}

static gboolean
is_used (const PulRegisterMap *self, int column)
{
  for (guint i = 0; i < self->sources->len; i++)
    if (source (self, i)->column == column)
      return TRUE;
  return FALSE;
}

static gboolean
is_settled (const PulRegisterMap *self, guint field)
{
  return source (self, field)->heading || source (self, field)->constant;
}

/* Vendors mean opposite things by some headings, and a wrong guess would give wrong numbers. */
static gboolean
check_doubts (const PulRegisterMap *self, GError **error)
{
  int gain = pul_table_find_column (self->table, "Gain");
  if (gain >= 0 && !is_used (self, gain) && !is_settled (self, FACTOR))
    return pul_fail (
        error,
        _ ("the column Gain may multiply or divide; add --map Factor=Gain or --map Divisor=Gain"));
  if (source (self, OFFSET)->column >= 0 && !is_settled (self, OFFSET)
      && source (self, FACTOR)->column < 0 && source (self, DIVISOR)->column < 0)
    return pul_fail (error,
                     _ ("the column Offset may be an address or be added to the value; add --map "
                        "Address=Offset or --map Offset=Offset, or --map Offset= to ignore it"));
  return TRUE;
}

static void
warn_of_unused (const PulRegisterMap *self, PulProblems *problems)
{
  const PulTable *table = self->table;
  g_autoptr (GString) list = g_string_new (NULL);
  for (int i = 0; i < (int) table->header.count; i++)
    if (*pul_table_cell (table, &table->header, i) && !is_used (self, i))
      g_string_append_printf (list, "%s%s", list->len ? ", " : "",
                              pul_table_cell (table, &table->header, i));
  if (list->len)
    pul_problems_warning (problems, pul_location (table->path, table->header.line),
                          _ ("these columns are not imported: %s"), list->str);
}

static gboolean
read_table (PulRegisterMap *self, PulProblems *problems)
{
  g_autoptr (GString) wanted = g_string_new (source (self, PUL_COLUMN_NAME)->heading ? "" : "Name");
  for (guint i = 0; i < self->sources->len; i++)
    if (!pul_is_empty (source (self, i)->heading))
      g_string_append_printf (wanted, "%s%s", wanted->len ? ", " : "", source (self, i)->heading);
  if (!*self->options->mapping)
    g_string_append (wanted, ", Address");

  g_autoptr (PulTableStream) stream = pul_table_stream_open (
      self->options->path, self->options->encoding, match_header, self, wanted->str, problems);
  self->table = stream ? pul_table_collect (stream, problems) : NULL;
  if (!self->table)
    return FALSE;

  int columns[N_FIELDS];
  for (int i = 0; i < N_FIELDS; i++)
    columns[i] = pul_column_holds_numbers (i) || (i >= FACTOR && i <= OFFSET)
                     ? source (self, i)->column
                     : -1;
  pul_table_learn_decimal (self->table, columns, N_FIELDS);
  return TRUE;
}

PulRegisterMap *
pul_register_map_read (const PulMapOptions *options, PulProblems *problems)
{
  GError *error = NULL;
  g_autoptr (PulRegisterMap) self = g_new0 (PulRegisterMap, 1);
  self->options = options;
  self->sources = g_array_set_size (g_array_new (FALSE, TRUE, sizeof (Source)), N_FIELDS);
  self->targets = g_ptr_array_new_with_free_func (g_free);
  for (int i = 0; i < PUL_N_COLUMNS; i++)
    g_ptr_array_add (self->targets, g_strdup (pul_column_headings[i]));
  for (char **each = options->mapping; *each; each++)
    find_source (self, *each)->heading = strchr (*each, '=') + 1;
  for (char **each = options->constants; *each; each++)
    find_source (self, *each)->constant = strchr (*each, '=') + 1;

  if (!read_table (self, problems))
    return NULL;
  if (!check_doubts (self, &error))
    {
      pul_problems_take (problems, pul_location (options->path, self->table->header.line), &error);
      return NULL;
    }
  warn_of_unused (self, problems);
  return g_steal_pointer (&self);
}

void
pul_register_map_free (PulRegisterMap *self)
{
  g_clear_pointer (&self->table, pul_table_free);
  g_array_unref (self->sources);
  g_ptr_array_unref (self->targets);
  g_free (self);
}

const PulTable *
pul_register_map_get_table (const PulRegisterMap *self)
{
  return self->table;
}

const GPtrArray *
pul_register_map_get_targets (const PulRegisterMap *self)
{
  return self->targets;
}

static const char *
get (const PulRegisterMap *self, const PulRow *row, guint field)
{
  const Source *from = source (self, field);
  const char *text =
      from->constant ? from->constant : pul_table_cell (self->table, row, from->column);
  /* Vendors fill empty cells with a dash. */
  return strcmp (text, "-") == 0 || strcmp (text, "–") == 0 ? "" : text;
}

/* The table whose habits a field's numbers follow: a constant has decimal points. */
static const PulTable *
origin (const PulRegisterMap *self, guint field)
{
  static const PulTable command_line = { .decimal = '.' };
  return source (self, field)->constant ? &command_line : self->table;
}

char *
pul_register_map_make_name (const PulRegisterMap *self, const PulRow *row, PulProblems *problems)
{
  const char *given = get (self, row, PUL_COLUMN_NAME);
  guint filled = 0;
  for (int i = 0; i < (int) row->count; i++)
    filled += *pul_table_cell (self->table, row, i) != '\0';
  if (*given == '#' && filled > 1)
    return NULL;
  if (filled == 1)
    {
      pul_problems_warning (problems, pul_location (self->table->path, row->line),
                            _ ("a row with a single cell is taken for a subheading, and skipped"));
      return NULL;
    }

  GString *name = g_string_new (NULL);
  gboolean gap = FALSE;
  for (const char *p = given; *p; p = g_utf8_next_char (p))
    {
      char character[7] = { 0 };
      g_unichar_to_utf8 (g_utf8_get_char (p), character);
      gboolean usable = pul_name_check (character, NULL);
      if (usable)
        g_string_append_printf (name, "%s%s",
                                !name->len ? self->options->prefix
                                : gap      ? "_"
                                           : "",
                                character);
      gap = !usable;
    }
  return g_string_free (name, FALSE);
}

static void
replace (char **cell, char *text)
{
  g_free (*cell);
  *cell = text;
}

static gboolean
apply_columns (const PulRegisterMap *self, const PulRow *row, GStrv cells, GError **error)
{
  const char *function = get (self, row, PUL_COLUMN_FUNCTION);
  /* One function's parameters mean something else to another. */
  if (*function
      && pul_conversion_class_find (function)
             != pul_conversion_class_find (cells[PUL_COLUMN_FUNCTION]))
    replace (&cells[PUL_COLUMN_PARAMETERS], g_strdup (""));

  for (guint i = 0; i < self->targets->len; i++)
    {
      guint field = i < PUL_N_COLUMNS ? i : i - PUL_N_COLUMNS + N_FIELDS;
      if (i == PUL_COLUMN_NAME || i == PUL_COLUMN_ADDRESS || !*get (self, row, field))
        continue;
      char *clean =
          pul_columns_clean_cell (origin (self, field), (int) field, get (self, row, field),
                                  cells[PUL_COLUMN_FUNCTION], error);
      if (!clean)
        return FALSE;
      replace (&cells[i], clean);
    }
  return TRUE;
}

static gboolean
read_number (const PulRegisterMap *self, const PulRow *row, guint field, double *number,
             GError **error)
{
  g_autofree char *text =
      pul_table_normalise_number (origin (self, field), get (self, row, field), error);
  if (text && (!*text || pul_parse_number (text, number, error)))
    return TRUE;
  g_prefix_error (error, "%s: ", field_names[field - PUL_N_COLUMNS]);
  return FALSE;
}

static const char *
factor_function (PulDataType type)
{
  switch (type)
    {
    case PUL_DATA_I16:
      return "FACTOR_INT";
    case PUL_DATA_U32:
      return "FACTOR_DW";
    case PUL_DATA_I32:
      return "FACTOR_LONG";
    case PUL_DATA_F32:
    case PUL_DATA_F64:
      return "FACTOR_FP";
    default:
      return "FACTOR";
    }
}

/* Of a former FACTOR function, whatever the map does not give stays. */
static void
set_scaling (GStrv cells, PulDataType type, const char *factor, const char *offset)
{
  const PulConversionClass *former = pul_conversion_class_find (cells[PUL_COLUMN_FUNCTION]);
  gboolean was_factor = former && g_str_has_prefix (former->name, "FACTOR");
  g_auto (GStrv) old = g_strsplit (was_factor ? cells[PUL_COLUMN_PARAMETERS] : "", ",", -1);
  const char *kept[] = { "1", "0" };
  const char *magnitude = "";

  for (guint i = 0; old[i]; i++)
    if (*old[i] == '#')
      magnitude = ",#ABS";
    else if (i < 2 && *old[i])
      kept[i] = old[i];
  replace (&cells[PUL_COLUMN_PARAMETERS], g_strconcat (factor ? factor : kept[0], ",",
                                                       offset ? offset : kept[1], magnitude, NULL));
  if (!was_factor || (type != PUL_DATA_ANY && type != former->device_type))
    replace (&cells[PUL_COLUMN_FUNCTION], g_strdup (factor_function (type)));
}

/* Without a type in the address, the function decides how the device is read. */
static gboolean
check_type_survives (GStrv cells, PulDataType *type, GError **error)
{
  const PulConversionClass *former = pul_conversion_class_find (cells[PUL_COLUMN_FUNCTION]);
  if (*type != PUL_DATA_ANY || !former || former->device_type == PUL_DATA_ANY)
    return TRUE;
  *type = former->device_type;
  return pul_conversion_class_find (factor_function (*type))->device_type == *type
         || pul_fail (error, _ ("scaling would replace %s, and needs a type"), former->name);
}

/* Sets *@overruled if the map says 1 and 0 but the variable is scaled. */
static gboolean
apply_scaling (const PulRegisterMap *self, const PulRow *row, GStrv cells, PulDataType type,
               gboolean *overruled, GError **error)
{
  gboolean has_factor = *get (self, row, FACTOR) || *get (self, row, DIVISOR);
  gboolean has_offset = *get (self, row, OFFSET) != '\0';
  double factor = 1;
  double divisor = 1;
  double offset = 0;
  char texts[2][PUL_NUMBER_TEXT_SIZE];

  if (*get (self, row, FORMULA))
    return pul_fail (error,
                     _ ("the formula “%s” cannot be imported; add --map Formula= to ignore it"),
                     get (self, row, FORMULA));
  if (!read_number (self, row, FACTOR, &factor, error)
      || !read_number (self, row, DIVISOR, &divisor, error)
      || !read_number (self, row, OFFSET, &offset, error))
    return FALSE;
  if (divisor == 0)
    return pul_fail (error, _ ("the divisor must not be 0"));

  const PulConversionClass *former = pul_conversion_class_find (cells[PUL_COLUMN_FUNCTION]);
  if (factor == divisor && offset == 0)
    *overruled = has_factor && former && !(former->flags & PUL_CONVERSION_IDENTITY)
                 && !g_str_has_prefix (former->name, "NOTHING");
  else if (!check_type_survives (cells, &type, error))
    return FALSE;
  else
    set_scaling (cells, type,
                 has_factor ? pul_number_to_text (factor / divisor, FALSE, texts[0]) : NULL,
                 has_offset ? pul_number_to_text (offset, FALSE, texts[1]) : NULL);
  return TRUE;
}

static gboolean
apply_address (const PulRegisterMap *self, const PulRow *row, GStrv cells, PulDataType *type,
               GError **error)
{
  PulVendorAddress given = { get (self, row, PUL_COLUMN_ADDRESS),
                             get (self, row, AREA),
                             get (self, row, BASE),
                             get (self, row, UNIT_ID),
                             get (self, row, BIT),
                             get (self, row, TYPE),
                             get (self, row, ORDER),
                             get (self, row, LENGTH) };
  char *address = pul_vendor_address_compose (&given, cells[PUL_COLUMN_ADDRESS], type, error);
  if (address)
    replace (&cells[PUL_COLUMN_ADDRESS], address);
  return address != NULL;
}

void
pul_register_map_apply (const PulRegisterMap *self, const PulRow *row, GStrv cells,
                        PulProblems *problems)
{
  PulLocation at = pul_location (self->table->path, row->line);
  g_autofree char *unit = g_strdup (cells[PUL_COLUMN_UNIT]);
  GError *error = NULL;
  PulDataType type;
  gboolean overruled = FALSE;

  if (!pul_columns_check_row (self->table, row, &error) || !apply_columns (self, row, cells, &error)
      || !apply_address (self, row, cells, &type, &error)
      || !apply_scaling (self, row, cells, type, &overruled, &error))
    pul_problems_take (problems, at, &error);
  else if (overruled)
    {
      pul_problems_warning (problems, at,
                            _ ("the map gives the factor 1, but %s keeps its %s and its unit"),
                            cells[PUL_COLUMN_NAME], cells[PUL_COLUMN_FUNCTION]);
      replace (&cells[PUL_COLUMN_UNIT], g_steal_pointer (&unit));
    }
}
