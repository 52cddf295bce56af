#include "designer/sheet/columns.h"

#include "designer/project/alarm-sheets.h"
#include "designer/project/book-sheets.h"
#include "runtime/variables/columns.h"

static const PulColumnInfo of_variables[PUL_N_COLUMNS] = {
  { N_ ("Name"), N_ ("Without spaces. A row whose name starts with # is a comment."), 170 },
  { N_ ("Description"), N_ ("What the operator calls it."), 200 },
  { N_ ("Channel"), N_ ("Where its value comes from."), 84, PUL_OFFER_CHANNELS },
  { N_ ("Address"), N_ ("In the device. For Modbus such as HR0, 3/IR12:f32:cdab, HR5.3 or CO7."),
    116 },
  { N_ ("Array size"), N_ ("More than 1 makes an array."), 64 },
  { N_ ("Sample rate"), N_ ("How often it is read, such as 250ms. Empty: each second."), 70 },
  { N_ ("Conversion"),
    N_ ("From the device's number to the variable's. Empty: it passes unchanged."), 124,
    PUL_OFFER_FUNCTIONS },
  { N_ ("Conversion parameters"),
    N_ ("Separated by commas. For ANALOG_FP: the raw range, and then the scaled one."), 130 },
  { N_ ("Converted from"), N_ ("The low end of the conversion's range."), 84 },
  { N_ ("Converted to"), N_ ("The high end of the conversion's range."), 84 },
  { N_ ("Range from"), N_ ("The low end of bars, charts and entries."), 64 },
  { N_ ("Range to"), N_ ("The high end of bars, charts and entries."), 64 },
  { N_ ("Unit"), N_ ("Shown after the number."), 76 },
  { N_ ("Format"), N_ ("How the number shows, such as %.1f."), 76, PUL_OFFER_FORMATS },
  { N_ ("Very low"), N_ ("A limit that objects show. It raises no alarm."), 64 },
  { N_ ("Low"), N_ ("A limit that objects show. It raises no alarm."), 64 },
  { N_ ("High"), N_ ("A limit that objects show. It raises no alarm."), 64 },
  { N_ ("Very high"), N_ ("A limit that objects show. It raises no alarm."), 64 },
  { N_ ("Archive"), N_ ("Empty: the first."), 84, PUL_OFFER_ARCHIVES },
  { N_ ("Archiving"), N_ ("Such as D,1s. Empty: it is not archived."), 110, PUL_OFFER_ARCHIVING },
  { N_ ("Group"), N_ ("Any text, to filter by."), 100 },
  { N_ ("Expression"), N_ ("Not available yet."), 100 },
  { N_ ("Write level"), N_ ("The level that a user needs to write it."), 70 },
  { N_ ("Write minimum"), N_ ("A lower value is refused."), 84 },
  { N_ ("Write maximum"), N_ ("A higher value is refused."), 84 },
  { N_ ("Needs a reason"), N_ ("With true, the operator must say why."), 84 },
  { N_ ("Witness level"), N_ ("A second user of this level must sign each write."), 84 },
};

static const PulColumnInfo of_lists[PUL_N_LIST_KINDS][2] = {
  [PUL_LIST_KEYS] = { { N_ ("Key"),
                        N_ ("Such as F2 or Ctrl+P. While you edit the cell, just press the key."),
                        180 },
                      { N_ ("Action"),
                        N_ ("What it does. The button in the cell builds an action."), 520,
                        PUL_OFFER_ACTIONS } },
  [PUL_LIST_MENU] = { { N_ ("Text"), N_ ("What the entry says. A dash makes a dividing line."),
                        260 },
                      { N_ ("Action"),
                        N_ ("What it does. The button in the cell builds an action."), 520,
                        PUL_OFFER_ACTIONS } },
};

#define PRINT_COLUMN                                                                               \
  {                                                                                                \
    N_ ("Print"), N_ ("Once anything says PRINT or NO_PRINT, only what has PRINT is printed."),    \
        90, PUL_OFFER_PRINTING                                                                     \
  }

static const PulColumnInfo of_alarms[PUL_N_SHEET_KINDS][7] = {
  [PUL_SHEET_ALARMS] = { { N_ ("Number"),
                           N_ ("Empty: the one after the row before. A row that starts with # is a "
                               "comment."),
                           70 },
                         { N_ ("Type"), N_ ("How urgent it is. Empty: ALARM."), 110,
                           PUL_OFFER_ALARM_TYPES },
                         { N_ ("Text at the start"),
                           N_ ("A first format such as %.1f shows the value, and a second the "
                               "limit."),
                           300 },
                         { N_ ("Text at the end"), N_ ("Empty: the same."), 220 },
                         { N_ ("Group"), N_ ("For selections, suppression and notification."), 104,
                           PUL_OFFER_ALARM_GROUPS },
                         { N_ ("Mask"), N_ ("Where the operator is taken from the alarm."), 104,
                           PUL_OFFER_MASKS },
                         PRINT_COLUMN },
  [PUL_SHEET_LIMITS] = { { N_ ("Number"), N_ ("Of the alarm. Empty: the one after the row before."),
                           70, PUL_OFFER_ALARMS },
                         { N_ ("Variable"), N_ ("While it is bad, the alarm stays as it is."), 170,
                           PUL_OFFER_VARIABLES },
                         { N_ ("Condition"), N_ ("When the alarm is active."), 104,
                           PUL_OFFER_COMPARISONS },
                         { N_ ("Limit"),
                           N_ ("A number or a variable. For a rate such as 5 1m; for a deviation "
                               "such as SETPOINT 5."),
                           200, PUL_OFFER_VARIABLES },
                         { N_ ("Dead band"),
                           N_ ("How far the value must come back before the alarm ends."), 84 },
                         { N_ ("Delay to start"),
                           N_ ("How long the condition must last, such as 3s."), 84 },
                         { N_ ("Delay to end"),
                           N_ ("How long the condition must be gone, such as 10s."), 84 } },
  [PUL_SHEET_GROUPS] = { { N_ ("Name"),
                           N_ ("Without spaces. A row whose name starts with # is a comment."),
                           170 },
                         { N_ ("Description"), N_ ("What the operator calls it."), 300 },
                         PRINT_COLUMN },
  [PUL_SHEET_CONTROLS] = { { N_ ("Variable"), N_ ("Each write to it is journalled."), 200,
                             PUL_OFFER_WRITABLE_VARIABLES },
                           { N_ ("Number"),
                             N_ ("Of the definition whose text the journal gets; a format there "
                                 "shows the value."),
                             90, PUL_OFFER_ALARMS } },
};

PulColumnInfo
pul_sheet_describe_column (const PulSheet *sheet, guint column)
{
  if (pul_sheet_is_book (sheet))
    {
      const PulLanguage *language =
          pul_languages_find (pul_library_get_project (sheet->file.desk->library)->languages,
                              sheet->headings->pdata[column], NULL);

      return (PulColumnInfo){
        language ? language->name : sheet->headings->pdata[column],
        column ? _ ("Empty: the text in the first column is shown.")
               : _ ("The text as it is written. A row that starts with ; is a comment."),
        340
      };
    }
  if (!pul_sheet_is_of_alarms (sheet) && column >= (sheet->list_kind < 0 ? PUL_N_COLUMNS : 2))
    return (PulColumnInfo){ sheet->headings->pdata[column],
                            _ ("A column of your own. A mask reads it as @Name."), 110 };

  PulColumnInfo info = sheet->list_kind < 0             ? of_variables[column]
                       : pul_sheet_is_of_alarms (sheet) ? of_alarms[sheet->list_kind][column]
                                                        : of_lists[sheet->list_kind][column];
  return (PulColumnInfo){ _ (info.label), _ (info.help), info.width, info.offers };
}
