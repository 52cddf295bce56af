/* TABLE: another variable through a curve that a file gives point by point. */
#include "runtime/base/files.h"
#include "runtime/base/text-file.h"
#include "runtime/base/text.h"
#include "runtime/variables/conversion.h"

typedef struct
{
  double from;
  double to;
} Point;

typedef struct
{
  gsize count;
  Point points[]; /* by rising `from` */
} Curve;

/* With a space, tab or semicolon between the two numbers a comma is decimal; alone, it separates.
 */
static gboolean
parse_point (char *line, Point *point, GError **error)
{
  g_auto (GStrv) words = pul_split_words (line, " \t;", error);
  if (words && words[0] && (!words[1] || g_str_has_suffix (words[0], ",")))
    {
      g_strfreev (words);
      words = pul_split_words (line, " \t,", error);
    }
  if (!words)
    return FALSE;
  if (g_strv_length (words) != 2)
    return pul_fail (error, _ ("expected %u numbers, found %u"), 2, g_strv_length (words));
  return pul_parse_number (g_strdelimit (words[0], ",", '.'), &point->from, error)
         && pul_parse_number (g_strdelimit (words[1], ",", '.'), &point->to, error);
}

static gboolean
parse_points (char *text, PulLocation *at, GArray *points, GError **error)
{
  for (char *line; (line = pul_text_next_line (&text, "#;", at));)
    {
      Point point;
      if (!parse_point (line, &point, error))
        return FALSE;

      const Point *earlier = (const Point *) points->data;
      gboolean falling = points->len > 1 ? earlier[1].from < earlier[0].from
                                         : points->len && point.from < earlier[0].from;
      if (points->len
          && !(falling ? point.from < earlier[points->len - 1].from
                       : point.from > earlier[points->len - 1].from))
        return pul_fail (error, _ ("the first column must only rise, or only fall"));
      g_array_append_val (points, point);
    }
  return points->len >= 2 || pul_fail (error, _ ("a curve needs at least two points"));
}

static Curve *
read_curve (const char *path, GError **error)
{
  g_autoptr (PulProblems) problems = pul_problems_new ();
  g_autofree char *text = pul_text_file_read (path, NULL, problems);
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (Point));
  PulLocation at = pul_location (path, 0);

  if (!text)
    {
      g_autofree char *cause = pul_problems_to_string (problems);
      pul_set_error (error, "%s", g_strchomp (cause));
      return NULL;
    }
  if (!parse_points (text, &at, points, error))
    {
      g_prefix_error (error, "%s:%u: ", at.file, at.line);
      return NULL;
    }

  Curve *curve = g_malloc (sizeof (Curve) + points->len * sizeof (Point));
  gboolean falling = g_array_index (points, Point, 1).from < g_array_index (points, Point, 0).from;
  curve->count = points->len;
  for (guint i = 0; i < points->len; i++)
    curve->points[i] = g_array_index (points, Point, falling ? points->len - 1 - i : i);
  return curve;
}

static void
table_setup (PulConversion *self, PulParameters *parameters)
{
  self->derived = TRUE;
  pul_conversion_add_input (self, parameters, pul_parameters_word (parameters));

  const char *name = pul_parameters_word (parameters);
  g_autofree char *path =
      parameters->error ? NULL : pul_file_resolve (parameters->folder, name, &parameters->error);
  if (!path)
    return;

  g_autofree char *in_tables = g_build_filename ("tables", name, NULL);
  g_autofree char *other = pul_file_resolve (parameters->folder, in_tables, NULL);
  self->data = read_curve (
      !g_file_test (path, G_FILE_TEST_EXISTS) && g_file_test (other, G_FILE_TEST_EXISTS) ? other
                                                                                         : path,
      &parameters->error);
}

static void
table_read (const PulConversion *self, PulSample *sample, PulConversionContext *context)
{
  const Curve *curve = self->data;
  const PulSample *input = pul_conversion_input (self, context, 0);
  gsize low = 0;
  gsize high = curve->count - 1;

  *sample = (PulSample){ .time = input->time, .status = input->status };
  if (pul_sample_is_bad (input))
    return;

  gboolean below =
      pul_value_compare (&input->value, &(PulValue){ PUL_KIND_REAL, .d = curve->points[low].from })
      < 0;
  if (below
      || pul_value_compare (&input->value,
                            &(PulValue){ PUL_KIND_REAL, .d = curve->points[high].from })
             > 0)
    {
      sample->status =
          PUL_STATUS_SENSOR_FAILURE | (below ? PUL_STATUS_LIMIT_LOW : PUL_STATUS_LIMIT_HIGH);
      return;
    }

  double from = pul_value_to_double (&input->value);
  while (high - low > 1)
    {
      gsize middle = (low + high) / 2;
      *(curve->points[middle].from <= from ? &low : &high) = middle;
    }
  Point a = curve->points[low];
  Point b = curve->points[high];
  sample->value = pul_value_real (
      from >= b.from ? b.to : a.to + (b.to - a.to) * (from - a.from) / (b.from - a.from));
}

const PulConversionClass pul_table_conversions[] = {
  { "TABLE", PUL_DATA_F32, PUL_DATA_F64, PUL_CONVERSION_SINGLE, table_setup, table_read, NULL },
  { 0 },
};
