/* ASTEL: the language, its moments, and its evaluators against plain arithmetic on the samples. */
#include "runtime/astel/astel.h"
#include "runtime/archive/import.h"
#include "runtime/archive/samples.h"
#include "runtime/base/moment.h"
#include "tests/support/support.h"

#include <math.h>

#define GAP NAN

typedef struct
{
  TestFolder *folder;
  PulProject *project;
  PulAstelContext *context;
  GArray *samples; /* of every archived variable; NULL for the state folder's */
  PulSample present;
} Desk;

static gint64
time_of (const Desk *d, const char *text)
{
  gint64 time;

  g_assert_true (pul_parse_time (text, d->project->zone, 0, &time, NULL));
  return time;
}

static void
read_present (const PulVariable *variable, PulSample *sample, gpointer d)
{
  *sample = ((Desk *) d)->present;
}

static PulHistory *
open_history (const PulVariable *variable, const PulArchiving *entry, gpointer data)
{
  Desk *d = data;

  return d->samples ? pul_history_new_in_memory (g_array_copy (d->samples), PUL_NEVER)
                    : pul_history_open (d->folder->path, variable->name, entry, NULL);
}

static const char *
find_alias (const char *name, gpointer unused)
{
  return strcmp (name, "gain") == 0 ? "2.5" : strcmp (name, "unit") == 0 ? "bar" : NULL;
}

/* A Tuesday afternoon; the period is the hour from seven. */
static void
set_up (Desk *d, gconstpointer unused)
{
  d->folder = test_folder_new ("application.xml",
                               "<application format='1' timezone='Europe/Warsaw'><channel name='L' "
                               "driver='NONE'/><variables/><archive name='MAIN'/></application>",
                               "variables.csv",
                               "Name,Channel,ArchivingParameters,ElementsCount\nA,L,\"D,1m\"\nFAST,"
                               "L,\"D,1s\"\nA+B,L\nLIST,L,,2\n",
                               NULL);
  d->project = test_project_load (d->folder);

  gint64 now = time_of (d, "2026-03-10T15:30");
  d->context = pul_astel_context_new (
      &(PulAstelSource){ read_present, open_history, find_alias, d },
      &(PulAstelTimes){ d->project->zone, now, now, time_of (d, "2026-03-10T07:00"),
                        time_of (d, "2026-03-10T08:00") });
}

static void
tear_down (Desk *d, gconstpointer unused)
{
  pul_astel_context_free (d->context);
  g_clear_pointer (&d->samples, g_array_unref);
  pul_project_free (d->project);
  test_folder_free (d->folder);
}

static PulAstelResult
evaluate (Desk *d, const char *text)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PulAstel) expression =
      pul_astel_compile (text, d->project->variables, &(guint){ 0 }, &error);

  if (error)
    g_error ("%s: %s", text, error->message);
  return pul_astel_evaluate (expression, d->context);
}

/* Each is an expression, " is " and what it prints. */
static void
check (Desk *d, const char *const *lines)
{
  for (; *lines; lines++)
    {
      g_auto (GStrv) parts = g_strsplit (*lines, " is ", 2);
      g_autofree char *result = pul_astel_result_to_string (evaluate (d, parts[0]));
      g_autofree char *found = g_strconcat (parts[0], " is ", result, NULL);

      g_assert_cmpstr (found, ==, *lines);
    }
}

#define CHECK(...) check (d, (const char *const[]){ __VA_ARGS__, NULL })

/* One a minute from the period's begin, which ends a minute after the last. */
static void
archive (Desk *d, const double *values, gsize count)
{
  g_clear_pointer (&d->samples, g_array_unref);
  g_hash_table_remove_all (d->context->histories);
  d->samples = pul_samples_new ();
  d->context->times.end = d->context->times.begin = time_of (d, "2026-03-10T07:00");
  for (gsize i = 0; i < count; i++, d->context->times.end += G_TIME_SPAN_MINUTE)
    g_array_append_vals (
        d->samples,
        &(PulSample){ pul_value_real (isnan (values[i]) ? 0 : values[i]), d->context->times.end,
                      isnan (values[i]) ? PUL_STATUS_COMM_FAILURE : PUL_STATUS_GOOD },
        1);
}

#define ARCHIVE(...)                                                                               \
  archive (d, (const double[]){ __VA_ARGS__ }, G_N_ELEMENTS (((const double[]){ __VA_ARGS__ })))

static void
test_arithmetic (Desk *d, gconstpointer unused)
{
  CHECK ("1+2*5 is 11", "(1+2)*5 is 15", "9-3-2 is 4", "3*2^2 is 12", "2^3^2 is 64", "-3^2 is -9",
         "(-3)^2 is 9", "2^-1 is 0.5", "~2 is -2", "12./.5+. is 24", "0.1+0.2 is 0.3", "-0 is 0",
         "3++70--(-5)--1 is -5", "1+2++2*2 is 4", "7>>6>>2 is 0", "2>>5||1+1++4 is 1",
         "1>>5||1 is 0", "(1>>5)||1 is 1", "2&&0 is 0", "2^^3 is 0", "2^^0 is 1", "!0+1 is 2",
         "!5 is 0", "2==2 is 1", "2<>2 is 0", "1<<2 is 1", "2>=2 is 1", "3<=2 is 0",
         "2.345?2 is 2.35", "1.005?2 is 1.01", "-2.5?0 is -3", "1250?-2 is 1300", "2*1.26?1 is 2.6",
         "sqrt 16+9 is 13", "√16 is 4", "SQR 3^2 is 81", "[2-5]*abs -2 is 6", "cos ln 1 is 1",
         "(sin 1^2+cos 1^2)?9 is 1", "tg arctg 2?9 is 2", "(arcsin 1+arccos 1)?4 is 1.5708",
         "(cosh 1-sinh 1)?5 is 0.36788", "tgh 1?4 is 0.7616", "exp 1?3 is 2.718", "ent -2.75 is -2",
         "frac 2.75 is 0.75", "ent rnd 1 is 0", "p=Q=4 is 4", "q=q+P is 8", "n=(n=2)*3 is 6",
         "(n=n+1)+(n=n*2) is 21", "żuraw_2=1 // a remark is 1", "ŻURAW_2 is 1",
         "alias gain*2 is 5");
}

static void
test_faults (Desk *d, gconstpointer unused)
{
  CHECK ("nothing+1 is ?VND", "ln 0 is ?DFN", "ln 0>>1 is ?DFN", "ln 0++1 is ?DFN",
         "arcsin 2 is ?DFN", "0/0 is ?CAL", "1/0 is ?CAL", "1/0-1/0 is ?CAL", "10^999 is ?CAL",
         "(-8)^0.5 is ?CAL", "2*arctg(1/0)?3 is 3.142?", "sqrt -4 is 0?", "1?0.5 is ?DFN",
         "alias unit is ?BAR", "alias(other) is ?VND", "stype 4 is ?BAR", "year dtime is ?BAR",
         "hour((0-1)) is ?BAR", "x=5 is 5", "x=ln 0 is ?DFN", "0*x is ?DFN", "y=sqrt -1 is 0?",
         "y+1 is 1?");
  g_assert_cmphex (evaluate (d, "1/0").status, ==, 1 << 2);
  g_assert_cmphex (evaluate (d, "sqrt -1+nothing").status, ==, 1 << 8 | 1 << 28);
}

static void
test_mistakes (Desk *d, gconstpointer unused)
{
  g_autofree char *deep = g_strnfill (2000, '(');
  g_autofree char *signs = g_strnfill (2000, '!');
  g_autofree char *endless = g_strnfill (PUL_ASTEL_MAX_LENGTH + 1, '1');

  const struct
  {
    const char *text;
    guint column;
    const char *message;
  } cases[] = {
    { "", 1, "a value" },
    { "4+++1", 4, "a value" },
    { "ln*2", 3, "a value" },
    { "(1+2", 5, "“)”" },
    { "[1)", 3, "“]”" },
    { "ż > 1", 3, "“>>”" },
    { "1 2", 3, "an operator" },
    { "1+x=2", 4, "== compares" },
    { "avg NONE", 5, "NONE" },
    { "get LIST", 5, "single number" },
    { "avg(@)", 5, "a name" },
    { "avg(A,26\\13\\1)", 7, "no such date" },
    { "avg(A,26\\2\\29)", 7, "no such date" },
    { "avg(A,>1\\60)", 7, "59" },
    { "avg(A,@,@,@,@,q)", 15, "D, M" },
    { "get(A,1,2,3,4)", 13, "“)”" },
    { "avg(A,*)", 7, "a moment" },
    { "btime+1", 1, "time(" },
    { "1e999", 1, "too large" },
    { deep, 101, "nested" },
    { signs, 101, "nested" },
    { endless, 1, "bytes" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      guint column = 0;

      g_assert_null (pul_astel_compile (cases[i].text, d->project->variables, &column, &error));
      if (column != cases[i].column || !strstr (error->message, cases[i].message))
        g_error ("%.20s: %u: %s", cases[i].text, column, error->message);
    }

  g_autoptr (PulAstel) doubtful =
      pul_astel_compile ("a>>1 && b>>2", d->project->variables, NULL, NULL);
  g_autoptr (PulAstel) clear =
      pul_astel_compile ("(a>>1) && (b>>(c||d))", d->project->variables, NULL, NULL);
  g_assert_cmpuint (pul_astel_find_doubt (doubtful), ==, 2);
  g_assert_cmpuint (pul_astel_find_doubt (clear), ==, 0);
}

static void
check_moments (Desk *d, const char *const *pairs)
{
  for (; *pairs; pairs += 2)
    {
      g_autofree char *text = g_strdup_printf ("time(%s)", pairs[0]);
      gint64 time;

      g_assert_true (
          pul_astel_time_from_number (evaluate (d, text).value, d->project->zone, &time));
      if (time != time_of (d, pairs[1]))
        g_error ("%s is %s", pairs[0], pul_time_to_iso (time));
    }
}

static void
test_moments (Desk *d, gconstpointer unused)
{
  check_moments (d, (const char *const[]){ "2021\\7\\4\\13\\5\\9",
                                           "2021-07-04T13:05:09",
                                           "04\\2\\29",
                                           "2004-02-29",
                                           "95\\6",
                                           "1995-06-01",
                                           "25\\12\\31\\24",
                                           "2026-01-01",
                                           "year>",
                                           "2026-01-01",
                                           "month>",
                                           "2026-03-01",
                                           "week>",
                                           "2026-03-09",
                                           "DAY>",
                                           "2026-03-10",
                                           "hour>",
                                           "2026-03-10T15:00",
                                           "year<",
                                           "2027-01-01",
                                           "month<",
                                           "2026-04-01",
                                           "week<",
                                           "2026-03-16",
                                           "day<",
                                           "2026-03-11",
                                           "hour<",
                                           "2026-03-10T16:00",
                                           "year|",
                                           "2025-01-01",
                                           "month|",
                                           "2026-02-01",
                                           "week|",
                                           "2026-03-02",
                                           "day|6",
                                           "2026-03-09T06:00",
                                           "day>4\\15",
                                           "2026-03-10T04:15",
                                           "day<2\\45",
                                           "2026-03-10T21:15",
                                           "&",
                                           "2026-03-10T15:30",
                                           "&3\\5",
                                           "2026-03-10T12:25",
                                           "jan|",
                                           "2025-12-01",
                                           "Nov>",
                                           "2026-11-01",
                                           "paź>",
                                           "2026-10-01",
                                           "LUT|",
                                           "2026-01-01",
                                           "|",
                                           "2026-03-10T07:00",
                                           "|240",
                                           "2026-03-20T07:00",
                                           "_0\\10",
                                           "2026-03-10T07:50",
                                           ">49",
                                           "2026-03-12T08:00",
                                           "<0\\0\\15",
                                           "2026-03-10T06:59:45",
                                           "etime",
                                           "2026-03-10T08:00",
                                           NULL });
  CHECK ("time 80\\1\\1\\1 is 3600", "hour btime is 7", "hour etime>>7 is 1",
         "(t=time(&)+5400)-time(day>) is 61200", "hour t is 17",
         "year(&)*100+month(month<) is 202604", "day(day|) is 9", "minute & is 30",
         "second(&0\\0\\1) is 59", "time dtime is 3600", "hour dtime is 1");

  /* The day on which the clocks go forward. */
  d->context->times.date = time_of (d, "2026-03-29T12:00");
  check_moments (d, (const char *const[]){ "day>6", "2026-03-29T06:00", "day<23",
                                           "2026-03-29T01:00", "|480", "2026-03-30T07:00", NULL });
  CHECK ("(time(day<)-time(day>))/3600 is 23");
  d->context->times.date = time_of (d, "2026-10-25T12:00");
  CHECK ("(time(day<)-time(day>))/3600 is 25");
}

static void
test_present_values (Desk *d, gconstpointer unused)
{
  d->present = (PulSample){ pul_value_int (0x1234), .status = PUL_STATUS_GOOD };
  CHECK ("get A is 4660", "read({A+B},@,@,0xFF00)/256 is 18", "get(A -5 100) is 100?",
         "get(A,@,@,0.5) is ?BAR", "get(A,2,1) is ?BAR");
  d->present.value = pul_value_float (0.1F);
  CHECK ("get A==0.1 is 1", "get(A,@,@,0x80000000) is 0");
  d->present.value = pul_value_real (0.5);
  CHECK ("get(A,@,@,1) is ?DFN");
  d->present.status = PUL_STATUS_STALE;
  CHECK ("get A is 0.5?");
  d->present.status = PUL_STATUS_COMM_FAILURE;
  CHECK ("get A is ?COM", "0&&get A is ?COM");
}

static void
test_archive (Desk *d, gconstpointer unused)
{
  ARCHIVE (10, 30, 20, 60);
  CHECK ("avg A is 30", "acc a is 30", "max A - min A is 50", "int A is 120", "count A is 4",
         "diff A is 50", "grad A is 40", "inc A is 60", "dec A is -10", "var A is 350",
         "inf A is 1", "val A is 10", "val(A,>0\\2\\59) is 20", "avg(A,>0\\1,<0\\1) is 25",
         "avg(A 26\\3\\10\\7\\2 etime) is 40", "diff(A,@,<0\\2) is 10", "limit(A,25) is 0.5",
         "nlimit A,20 is 0.25", "minute((tmin A)) is 0", "minute((t=tmax A)) is 3",
         "val(A,t) is 60", "max(A,@,@,0,50) is 30?", "avg A,d is 30", "avg(A,@,@,@,@,D) is 30",
         "avg(A,@,@,@,@,Y) is ?ARC", "avg {A+B} is ?ARC", "avg(A,_,|) is ?BAR", "max(A,|,|) is 10",
         "val(A,<1) is ?ARC", "avg(A,<2,<1) is ?ARC", "avg(A,<0\\4) is 15?", "max(A,@,day<) is 60?",
         "val(A,day<) is ?ARC");

  ARCHIVE (80, GAP, 80, GAP);
  CHECK ("avg A is 40?", "acc A is 80?", "inf A is 0.5", "count A is 2?", "val(A,>0\\1) is ?ARC",
         "savg A is 80?", "scount A is 2?", "sval(A,1,>0\\1) is ?ARC");
  ARCHIVE (5, 8, 9, 2, GAP, 6);
  CHECK ("sposh A is 10?", "spos A is 6?", "inc A is 4?");
  ARCHIVE (9, 6, 4, 7, 5, GAP, 1);
  CHECK ("snegh A is -4?", "sneg A is 0?", "dec A is -7?");
}

static void
test_steps_and_shifts (Desk *d, gconstpointer unused)
{
  ARCHIVE (10, 30, 20, 60);
  CHECK ("sint A/scount A is 30", "smax(A,120) is 20", "smin(A,120,>0\\1) is 30",
         "sval(A,@,>0\\0\\15) is 15", "stype 0 is 0",
         "sval(A,@,>0\\0\\15)+sval(A,@,>0\\0\\45) is 40", "stype(2) is 2", "savg(A,30) is 30",
         "stype 3 is 3", "sval(A,@,>0\\0\\15) is 30", "sval A is 10", "savg(A,0) is ?BAR",
         "savg(A,0.001,year>) is ?BAR");

  ARCHIVE (1, 7, 9, 2, 8, 3);
  gint64 end = d->context->times.end;
  CHECK ("over>A,5 is 1", "under<(A,5) is 1", "minute btime*10+minute etime is 13", "max A is 9");
  d->context->times.begin = d->context->times.end;
  d->context->times.end = end;
  CHECK ("over>(A,50) is 0", "minute btime is 3", "over<(A,5) is 1", "minute etime is 4");
  ARCHIVE (6, 7, 9, 2, 8, 3);
  CHECK ("minute((tmax>(A))) is 2", "val A is 9", "under>(A,5)*val A is 2",
         "tmin>A*0+minute btime is 3");
}

/* Sealed blocks answer from their summaries, and samples in memory have none. */
static void
test_summaries_agree_with_samples (Desk *d, gconstpointer unused)
{
  static const char *const names[] = { "val",  "int",   "count",  "diff",  "max",    "min",
                                       "avg",  "acc",   "var",    "inf",   "grad",   "inc",
                                       "dec",  "spos",  "sneg",   "sposh", "snegh",  "tmax",
                                       "tmin", "limit", "nlimit", "over>", "under>", "savg",
                                       "smax", "scount" };
  g_autoptr (GRand) random = g_rand_new_with_seed (10);
  g_autoptr (GArray) samples = pul_samples_new ();
  g_autoptr (PulImport) import = pul_import_new (d->folder->path);
  const PulVariable *variable = pul_variable_base_find (d->project->variables, "FAST", NULL);
  int series = pul_import_add_series (import, variable, &variable->archiving, NULL);
  gint64 start = time_of (d, "2026-03-10T00:00");
  gint64 value = 0;

  /* Long runs that rise, fall or wander, and a few gaps. */
  for (int i = 0, trend = 0; i < 40000; i++)
    {
      trend = i % 2500 ? trend : g_rand_int_range (random, -1, 2);
      value += trend ? trend * g_rand_int_range (random, 0, 3) : g_rand_int_range (random, -3, 4);

      PulSample sample = { pul_value_int (value), start + i * G_TIME_SPAN_SECOND,
                           g_rand_int_range (random, 0, 8000) ? PUL_STATUS_GOOD
                                                              : PUL_STATUS_COMM_FAILURE };
      g_array_append_val (samples, sample);
      g_assert_true (pul_import_add (import, series, &sample, NULL));
    }
  g_assert_true (pul_import_commit (import, NULL));

  for (int round = 0; round < 20; round++)
    {
      gint64 begin = start + g_rand_int_range (random, 0, 20000) * G_TIME_SPAN_SECOND;
      gint64 end = begin + g_rand_int_range (random, 1, 19000) * G_TIME_SPAN_SECOND;
      double level = pul_value_to_double (
          &pul_samples_at (samples, (end - start) / G_TIME_SPAN_SECOND - 1)->value);
      PulAstelResult results[2][G_N_ELEMENTS (names)];

      for (int stored = 0; stored < 2; stored++)
        {
          d->samples = stored ? NULL : samples;
          g_hash_table_remove_all (d->context->histories);
          for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
            {
              g_autofree char *text =
                  i >= 23 ? g_strdup_printf ("%s(FAST,2000.5)", names[i])
                  : i >= 19
                      ? g_strdup_printf ("%s(FAST,%g)+time btime", names[i], level)
                      : g_strdup_printf ("%s(FAST,@,@,%g)", names[i], round % 4 ? -1e9 : level);

              d->context->times.begin = begin;
              d->context->times.end = end;
              results[stored][i] = evaluate (d, text);
            }
        }
      for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
        if (results[0][i].status != results[1][i].status
            || fabs (results[0][i].value - results[1][i].value)
                   > 1e-11 * fmax (fabs (results[0][i].value), 1))
          g_error ("%s in round %d: %.17g, but from blocks %.17g", names[i], round,
                   results[0][i].value, results[1][i].value);
    }
}

/* Whatever compiles can be evaluated, and gives a number or says why not. */
static void
test_random_texts (Desk *d, gconstpointer unused)
{
  static const char *const parts[] = { "(",
                                       ")",
                                       "[",
                                       "]",
                                       ",",
                                       " ",
                                       "@",
                                       "A",
                                       "x",
                                       "x=",
                                       "1",
                                       "0",
                                       "99999999999999999999",
                                       "1e300",
                                       "\\",
                                       "&",
                                       "|",
                                       "_",
                                       "<",
                                       ">",
                                       "-",
                                       "+",
                                       "/",
                                       "^",
                                       "?",
                                       "!",
                                       "{",
                                       "}",
                                       "\xC5",
                                       "avg ",
                                       "sval(A,",
                                       "val(A,",
                                       "hour ",
                                       "time(",
                                       "over>",
                                       "get(A,@,@,",
                                       "day",
                                       "year",
                                       "ln ",
                                       "dtime" };
  g_autoptr (GRand) random = g_rand_new_with_seed (11);
  guint compiled = 0;

  ARCHIVE (1, GAP, 3);
  for (int i = 0; i < 60000; i++)
    {
      g_autoptr (GString) text = g_string_new (NULL);
      g_autoptr (GError) error = NULL;
      guint column = 0;

      for (int n = g_rand_int_range (random, 1, 6); n > 0; n--)
        g_string_append (text, parts[g_rand_int_range (random, 0, G_N_ELEMENTS (parts))]);

      g_autoptr (PulAstel) expression =
          pul_astel_compile (text->str, d->project->variables, &column, &error);
      PulAstelResult result =
          expression ? pul_astel_evaluate (expression, d->context) : (PulAstelResult){ 0 };

      g_assert_true (expression ? !error : error && column >= 1 && column <= text->len + 1);
      g_assert_true (isfinite (result.value) || result.status);
      compiled += expression != NULL;
    }
  g_assert_cmpuint (compiled, >, 2000);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
#define ADD(name, test) g_test_add ("/astel/" name, Desk, NULL, set_up, test, tear_down)
  ADD ("arithmetic", test_arithmetic);
  ADD ("faults", test_faults);
  ADD ("mistakes", test_mistakes);
  ADD ("moments", test_moments);
  ADD ("present-values", test_present_values);
  ADD ("archive", test_archive);
  ADD ("steps-and-shifts", test_steps_and_shifts);
  ADD ("summaries", test_summaries_agree_with_samples);
  ADD ("random-texts", test_random_texts);
  return g_test_run ();
}
