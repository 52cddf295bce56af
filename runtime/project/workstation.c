#include "runtime/project/workstation.h"

#include "runtime/base/text.h"

void
pul_workstation_read (PulWorkstation *self, PulXml *element, PulProblems *problems)
{
  static const char *const keyboards[] = { "kiosk", "always", "never", NULL };
  static const char *const demos[] = { "off", "on", "auto", NULL };

  self->unscaled = !pul_xml_get_boolean (element, "scale", TRUE, problems);
  self->keyboard = pul_xml_get_choice (element, "screen-keyboard", keyboards, 0, problems);
  self->keys_by_monitor = pul_xml_get_boolean (element, "keys-by-monitor", FALSE, problems);
  self->demo = pul_xml_get_choice (element, "demo", demos, 0, problems);
  self->notes = pul_xml_get_boolean (element, "notes", FALSE, problems);
  self->start_delay_us =
      pul_xml_get_duration (element, "start-delay", 0, G_TIME_SPAN_HOUR, 0, problems);
  self->time_change_limit_us =
      pul_xml_get_duration (element, "time-change-limit", 0, 36500 * G_TIME_SPAN_DAY, 0, problems);
  pul_xml_report_unasked (element, problems);
}

void
pul_workstation_read_monitor (PulWorkstation *self, PulXml *element, PulProblems *problems)
{
  pul_xml_require (element, "number", problems);

  gint64 number = pul_xml_get_integer (element, "number", 2, PUL_MAX_MONITORS, 0, problems);
  const char *start = pul_xml_get (element, "start");
  GError *error = NULL;

  pul_xml_report_unasked (element, problems);
  if (!number)
    return;
  if (self->start_masks[number])
    pul_set_error (&error, _ ("monitor %d is described twice"), (int) number);
  else
    self->start_masks[number] = pul_split_words (start ? start : "", " ,;", &error);
  self->start_masks_at[number] = element->at;
  if (error)
    pul_problems_take (problems, element->at, &error);
}

void
pul_workstation_clear (PulWorkstation *self)
{
  for (int i = 0; i <= PUL_MAX_MONITORS; i++)
    g_strfreev (self->start_masks[i]);
}
