#include "runtime/drivers/driver.h"

#include "runtime/alarms/events.h"
#include "runtime/base/text.h"
#include "runtime/drivers/counters.h"
#include "runtime/drivers/file.h"
#include "runtime/drivers/modbus/master.h"
#include "runtime/slave/config.h"

static void
none_configure (PulChannelConfig *config, PulXml *element, PulProblems *problems)
{
  config->time_and_status = pul_xml_get_boolean (element, "time-and-status", FALSE, problems);
}

static const PulDriverClass none_class = { .name = "NONE", .configure = none_configure };

const PulDriverClass *const pul_driver_classes[] = {
  &none_class,
  &pul_modbus_tcp_class,
  &pul_modbus_line_class,
  &pul_alarm_events_class,
  &pul_diagnostics_class,
  &pul_file_driver_class,
  &pul_modbus_slave_class,
  NULL,
};

static const PulDriverClass *
find_driver (const char *name, PulLocation at, PulProblems *problems)
{
  g_autoptr (GString) known = g_string_new (NULL);
  for (const PulDriverClass *const *driver = pul_driver_classes; *driver; driver++)
    {
      if (pul_name_equal ((*driver)->name, name)
          || ((*driver)->alias && pul_heading_equal ((*driver)->alias, name)))
        return *driver;
      g_string_append_printf (known, "%s%s", known->len ? ", " : "", (*driver)->name);
    }
  pul_problems_error (problems, at, _ ("unknown driver “%s”; there are %s"), name, known->str);
  return NULL;
}

static const char *
identify_device (const PulXml *element)
{
  static const char *const telling[] = { "host", "port", "device", "file", "unit" };
  g_autoptr (GString) text = g_string_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (telling); i++)
    for (guint j = 0; j < element->attributes->len; j++)
      if (g_ascii_strcasecmp (g_array_index (element->attributes, PulAttribute, j).name, telling[i])
          == 0)
        pul_xml_append_attribute (text, telling[i],
                                  g_array_index (element->attributes, PulAttribute, j).value);
  return g_intern_string (text->str);
}

PulChannelConfig *
pul_channel_config_read (PulXml *element, PulProblems *problems)
{
  g_autoptr (GError) error = NULL;
  const char *name = pul_xml_require (element, "name", problems);
  const char *driver = pul_xml_require (element, "driver", problems);
  if (name && !pul_name_check (name, &error))
    pul_problems_take (problems, element->at, &error);

  PulChannelConfig *self = g_atomic_rc_box_new0 (PulChannelConfig);
  GString *definition = g_string_new (NULL);
  pul_xml_append (definition, element, 0);
  self->device = identify_device (element);
  self->definition = g_string_free (definition, FALSE);
  self->name = g_strdup (name ? name : "");
  self->at = element->at;
  self->link_alarm = -1;
  self->driver = driver ? find_driver (driver, element->at, problems) : NULL;
  if (!self->driver)
    return self;

  self->write_lock = pul_xml_get_boolean (element, "write-lock", FALSE, problems);
  if (self->driver != &pul_alarm_events_class)
    self->validity_us = pul_xml_get_duration (element, "validity", 100 * G_TIME_SPAN_MILLISECOND,
                                              366 * G_TIME_SPAN_DAY, 0, problems);
  if (pul_channel_config_has_device (self))
    {
      self->link_alarm =
          (int) pul_xml_get_integer (element, "link-alarm", 0, PUL_MAX_ALARM_NUMBER, -1, problems);
      self->timeout_us = pul_xml_get_duration (element, "timeout", 10 * G_TIME_SPAN_MILLISECOND,
                                               G_TIME_SPAN_MINUTE, G_TIME_SPAN_SECOND, problems);
    }
  if (self->driver->configure)
    self->driver->configure (self, element, problems);
  pul_xml_report_unasked (element, problems);
  return self;
}

PulChannelConfig *
pul_channel_config_ref (const PulChannelConfig *self)
{
  return g_atomic_rc_box_acquire ((PulChannelConfig *) self);
}

static void
clear_config (gpointer data)
{
  PulChannelConfig *self = data;
  g_free (self->name);
  g_free (self->definition);
  g_free (self->settings);
}

void
pul_channel_config_unref (PulChannelConfig *self)
{
  g_atomic_rc_box_release_full (self, clear_config);
}
