#include "runtime/project/printing.h"

#include "runtime/base/text.h"

void
pul_printing_read (PulPrintSetup *self, PulXml *element, PulProblems *problems)
{
  static const char *const papers[] = { "auto", "A4", "A3", "A5", "letter", "legal", NULL };
  static const char *const standard_names[] = { NULL,     "iso_a4",    "iso_a3",
                                                "iso_a5", "na_letter", "na_legal" };
  static const char *const areas[] = { "window", "screen", NULL };
  static const char *const targets[] = { "ask", "printer", "PDF", "PNG", NULL };
  const PulPrintSetup usual = PUL_USUAL_PRINTING;
  const char *printer = pul_xml_get (element, "printer");

  self->printer = pul_is_empty (printer) ? NULL : g_intern_string (printer);
  self->paper = standard_names[pul_xml_get_choice (element, "paper", papers, 0, problems)];
  self->dump_area = pul_xml_get_choice (element, "dump", areas, usual.dump_area, problems);
  self->dump_target = pul_xml_get_choice (element, "dump-to", targets, usual.dump_target, problems);
  self->kept_dumps =
      (guint) pul_xml_get_integer (element, "keep-dumps", 1, 100000, usual.kept_dumps, problems);
  self->header = g_intern_string (pul_xml_get (element, "header"));
  self->footer = g_intern_string (pul_xml_get (element, "footer"));
  pul_xml_report_unasked (element, problems);
}
