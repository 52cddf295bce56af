#include "runtime/notify/route.h"

#include "runtime/base/escape.h"
#include "runtime/base/files.h"
#include "runtime/base/text.h"

#define MAX_PASSWORD_SIZE 8192

const char *const pul_route_kind_names[] = { "mail", "sms", "webhook", NULL };

static const char *const placeholders[] = { "{to}", "{text}", "{password}", NULL };

enum
{
  USES_TO = 1 << 0,
  USES_TEXT = 1 << 1,
  USES_PASSWORD = 1 << 2
};

static gboolean
matches (const char *pattern, const char *text)
{
  return g_regex_match_simple (pattern, text, G_REGEX_DOLLAR_ENDONLY, 0);
}

static const char *
read_text (PulXml *element, const char *attribute)
{
  return g_intern_string (pul_xml_get (element, attribute));
}

const char *
pul_read_mail_address (PulXml *element, const char *attribute, PulProblems *problems)
{
  const char *address = read_text (element, attribute);

  if (address && !matches ("^[-A-Za-z0-9.!#$%&'*+/=?^_`{|}~]+@[-A-Za-z0-9.]+$", address))
    pul_problems_error (problems, element->at, _ ("“%s” is not a mail address"), address);
  return address;
}

static void
read_mail (PulRoute *self, PulXml *element, PulProblems *problems)
{
  static const char *const securities[] = { "starttls", "tls", "none", NULL };
  static const int ports[] = { 587, 465, 25 };
  const char *host = pul_xml_require (element, "host", problems);

  self->security = pul_xml_get_choice (element, "security", securities, 0, problems);
  int port = (int) pul_xml_get_integer (element, "port", 1, 65535, ports[self->security], problems);
  if (pul_xml_require (element, "from", problems))
    self->from = pul_read_mail_address (element, "from", problems);
  if (!host)
    return;
  if (!g_hostname_is_ip_address (host) && !matches ("^[-A-Za-z0-9_.]+$", host))
    pul_problems_error (problems, element->at, _ ("“%s” is not a host's name or address"), host);

  g_autofree char *url = g_uri_join (0, self->security == PUL_MAIL_TLS ? "smtps" : "smtp", NULL,
                                     host, port, "", NULL, NULL);
  self->url = g_intern_string (url);
}

/* The problems never quote an address, which might hold a token after all. */
static void
check_address (const PulXml *element, const char *attribute, const char *url, PulProblems *problems)
{
  if (url && !matches ("^https?://[-A-Za-z0-9_.:\\[\\]]+([/?][!-~]*)?$", url))
    pul_problems_error (problems, element->at,
                        _ ("“%s” must start with https:// or http:// and a host, and hold no "
                           "spaces and no password"),
                        attribute);
}

/* Returns a bit for each placeholder in it. */
static guint
check_template (const PulXml *element, const char *template, PulProblems *problems)
{
  guint found = 0;

  for (const char *p = template; p && (p = strchr (p, '{')); p++)
    {
      gsize length = strspn (p + 1, G_CSET_a_2_z G_CSET_A_2_Z "-_");
      g_autofree char *word = g_strndup (p, length + 2);
      guint index = 0;

      if (!length || p[length + 1] != '}')
        continue;
      while (placeholders[index] && strcmp (placeholders[index], word) != 0)
        index++;
      if (placeholders[index])
        found |= 1U << index;
      else
        pul_problems_error (problems, element->at,
                            _ ("unknown %s; there are {to}, {text} and {password}"), word);
    }
  return found;
}

static void
read_request (PulRoute *self, PulXml *element, PulProblems *problems)
{
  static const char *const types[] = { "form", "json", NULL };
  gboolean is_sms = self->kind == PUL_ROUTE_SMS;

  self->url = g_intern_string (pul_xml_require (element, "url", problems));
  self->body = read_text (element, "body");
  self->body_type =
      is_sms ? pul_xml_get_choice (element, "body-type", types, 0, problems) : PUL_QUOTE_JSON;
  self->header = read_text (element, "header");
  self->expect = read_text (element, "expect");
  self->proxy = read_text (element, "proxy");
  if (is_sms)
    self->length = pul_xml_get_integer (element, "length", 40, 1600, 160, problems);

  check_address (element, "url", self->url, problems);
  check_address (element, "proxy", self->proxy, problems);
  guint in_header = check_template (element, self->header, problems);
  guint used = in_header | check_template (element, self->url, problems)
               | check_template (element, self->body, problems);

  if (self->header && !matches ("^[-A-Za-z0-9_]+: *[ -~]+$", self->header))
    pul_problems_error (problems, element->at, _ ("expected %s"), "header=\"Name: value\"");
  else if (self->header && !in_header && !g_ascii_strncasecmp (self->header, "Authorization", 13))
    pul_problems_error (problems, element->at, _ ("write {password} in place of the token"));
  if (is_sms && self->url && !(used & USES_TO && used & USES_TEXT))
    pul_problems_error (problems, element->at, _ ("the request needs both {to} and {text}"));
  if (used & USES_PASSWORD && !self->password_file && !self->password_variable)
    pul_problems_error (problems, element->at,
                        _ ("a password is needed: give password-file or password-variable"));
}

static void
read_credentials (PulRoute *self, PulXml *element, const char *folder, PulProblems *problems)
{
  g_autoptr (GError) error = NULL;

  self->user = read_text (element, "user");
  self->password_file = read_text (element, "password-file");
  self->password_variable = read_text (element, "password-variable");
  if (self->user && !self->password_file && !self->password_variable)
    pul_problems_error (problems, element->at,
                        _ ("a password is needed: give password-file or password-variable"));
  if (self->password_file && self->password_variable)
    pul_problems_error (problems, element->at,
                        _ ("give either password-file or password-variable"));
  g_free (self->password_file ? pul_file_resolve (folder, self->password_file, &error) : NULL);
  if (error)
    pul_problems_take (problems, element->at, &error);

  for (guint i = 0; i < element->attributes->len; i++)
    {
      PulAttribute *attribute = &g_array_index (element->attributes, PulAttribute, i);
      if (!pul_name_equal (attribute->name, "password")
          && !pul_name_equal (attribute->name, "token"))
        continue;
      attribute->asked = TRUE;
      pul_problems_error (problems, element->at,
                          _ ("passwords are not kept in the application: give password-file or "
                             "password-variable"));
    }

  const char *ca = pul_xml_get (element, "ca");
  g_autofree char *path = ca ? pul_file_resolve (folder, ca, &error) : NULL;
  if (error)
    pul_problems_take (problems, element->at, &error);
  else if (path && !g_file_test (path, G_FILE_TEST_IS_REGULAR))
    pul_problems_error (problems, element->at, _ ("the file “%s” does not exist"), ca);
  self->ca = g_intern_string (path);
}

PulRoute *
pul_route_read (PulXml *element, PulRouteKind kind, const char *folder, PulProblems *problems)
{
  PulRoute *self = g_new0 (PulRoute, 1);
  const char *name = read_text (element, "name");

  self->kind = kind;
  self->name = name ? name : pul_route_kind_names[kind];
  read_credentials (self, element, folder, problems);
  (kind == PUL_ROUTE_MAIL ? read_mail : read_request) (self, element, problems);
  self->timeout_us =
      pul_xml_get_duration (element, "timeout", G_TIME_SPAN_SECOND, 10 * G_TIME_SPAN_MINUTE,
                            30 * G_TIME_SPAN_SECOND, problems);
  if (kind == PUL_ROUTE_MAIL && !self->user && (self->password_file || self->password_variable))
    pul_xml_require (element, "user", problems);
  return self;
}

char *
pul_route_read_password (const PulRoute *self, const char *state_folder, GError **error)
{
  if (self->password_variable)
    {
      const char *value = g_getenv (self->password_variable);
      if (pul_is_empty (value))
        pul_set_error (error, _ ("the environment variable %s is not set"),
                       self->password_variable);
      return pul_is_empty (value) ? NULL : g_strdup (value);
    }
  if (!self->password_file)
    return g_strdup ("");

  g_autofree char *path = pul_file_resolve (state_folder, self->password_file, error);
  g_autoptr (GBytes) bytes = path ? pul_file_read (path, MAX_PASSWORD_SIZE, error) : NULL;
  const char *text = bytes ? g_bytes_get_data (bytes, NULL) : NULL;
  if (path && !bytes)
    g_prefix_error (error, "%s: ", path);
  if (bytes && (!text || !strcspn (text, "\r\n")))
    {
      pul_set_error (error, _ ("the first line of %s is empty"), path);
      return NULL;
    }
  return text ? g_strndup (text, strcspn (text, "\r\n")) : NULL;
}

static void
append_value (GString *out, const char *value, PulQuoting quoting, gboolean is_password)
{
  g_autofree char *line = quoting == PUL_QUOTE_HEADER ? pul_text_to_line (value) : NULL;

  if (quoting == PUL_QUOTE_JSON)
    pul_json_append_escaped (out, value);
  else if (line)
    g_string_append (out, line);
  else /* The secret of a webhook may be several parts of its path. */
    g_string_append_uri_escaped (out, value, is_password && quoting == PUL_QUOTE_URL ? "/" : NULL,
                                 FALSE);
}

char *
pul_template_fill (const char *template, PulQuoting quoting, const char *to, const char *text,
                   const char *password)
{
  const char *values[] = { to, text, password };
  GString *out = g_string_new (NULL);

  for (const char *p = template; *p;)
    {
      guint index = 0;
      while (placeholders[index] && !g_str_has_prefix (p, placeholders[index]))
        index++;
      if (index < G_N_ELEMENTS (values))
        {
          append_value (out, values[index], quoting, 1U << index == USES_PASSWORD);
          p += strlen (placeholders[index]);
        }
      else
        g_string_append_c (out, *p++);
    }
  return g_string_free (out, FALSE);
}
