/* A way out of the station: a mail server, an SMS gateway or a webhook. Immutable. */
#pragma once

#include "runtime/base/xml.h"

typedef enum
{
  PUL_ROUTE_MAIL,
  PUL_ROUTE_SMS,
  PUL_ROUTE_WEBHOOK
} PulRouteKind;

/* The names of their elements; NULL-terminated. */
extern const char *const pul_route_kind_names[];

typedef enum
{
  PUL_MAIL_STARTTLS,
  PUL_MAIL_TLS,
  PUL_MAIL_PLAIN
} PulMailSecurity;

/* How a value is written into a template. The first two are the kinds of a request's body. */
typedef enum
{
  PUL_QUOTE_FORM,
  PUL_QUOTE_JSON,
  PUL_QUOTE_URL,
  PUL_QUOTE_HEADER
} PulQuoting;

/* The texts are interned, and NULL where they are not given. */
typedef struct
{
  PulRouteKind kind;
  const char *name;
  const char *url; /* a template */
  const char *user;
  const char *password_file; /* inside the state folder */
  const char *password_variable;
  const char *ca; /* a path */
  gint64 timeout_us;

  const char *from;
  PulMailSecurity security;

  const char *proxy;
  const char *header; /* a template */
  const char *body;   /* likewise */
  PulQuoting body_type;
  const char *expect;
  guint length; /* of an SMS, in characters */
} PulRoute;

/* Free it with g_free. */
PulRoute *pul_route_read (PulXml *element, PulRouteKind kind, const char *folder,
                          PulProblems *problems);
/* "" if the route names none. Read for each message, so that it can be changed at any time. */
char *pul_route_read_password (const PulRoute *self, const char *state_folder, GError **error);

/* Replaces {to}, {text} and {password}. */
char *pul_template_fill (const char *template, PulQuoting quoting, const char *to, const char *text,
                         const char *password);
/* The attribute, interned, if it is one plain address. */
const char *pul_read_mail_address (PulXml *element, const char *attribute, PulProblems *problems);
