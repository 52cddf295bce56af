#include "runtime/drivers/driver.h"

#include "runtime/base/text.h"
#include "runtime/drivers/modbus/master.h"

static const PulDriverClass none_class = { .name = "NONE" };

const PulDriverClass *const pul_driver_classes[] = {
  &none_class,
  &pul_modbus_tcp_class,
  NULL,
};

static const PulDriverClass *
find_driver (const char *name, PulLocation at, PulProblems *problems)
{
  g_autoptr (GString) known = g_string_new (NULL);
  for (const PulDriverClass *const *driver = pul_driver_classes; *driver; driver++)
    {
      if (pul_name_equal ((*driver)->name, name))
        return *driver;
      g_string_append_printf (known, "%s%s", known->len ? ", " : "", (*driver)->name);
    }
  pul_problems_error (problems, at, _("unknown driver “%s”; there are %s"), name, known->str);
  return NULL;
}

PulChannelConfig *
pul_channel_config_read (PulXml *element, PulProblems *problems)
{
  g_autoptr (GError) error = NULL;
  const char *name = pul_xml_require (element, "name", problems);
  const char *driver = pul_xml_require (element, "driver", problems);
  if (name && !pul_name_check (name, &error))
    pul_problems_take (problems, element->at, &error);

  PulChannelConfig *self = g_new0 (PulChannelConfig, 1);
  self->name = g_strdup (name ? name : "");
  self->at = element->at;
  self->driver = driver ? find_driver (driver, element->at, problems) : NULL;
  if (!self->driver)
    return self;

  if (pul_channel_config_has_device (self))
    self->timeout_us = pul_xml_get_duration (element, "timeout", 10 * G_TIME_SPAN_MILLISECOND,
                                             G_TIME_SPAN_MINUTE, G_TIME_SPAN_SECOND, problems);
  if (self->driver->configure)
    self->driver->configure (self, element, problems);
  pul_xml_report_unasked (element, problems);
  return self;
}

void
pul_channel_config_free (PulChannelConfig *self)
{
  g_free (self->name);
  g_free (self->settings);
  g_free (self);
}
