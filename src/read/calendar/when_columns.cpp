#include "read/calendar/when_columns.hpp"

#include "read/cells/values.hpp"
#include "read/text/text.hpp"

namespace finals {

WhenColumns::WhenColumns(const Records& records)
    : slot(records.find({"slot", "slotnumber", "slotno", "timeslot"})),
      records_(records),
      date_(records.find({"date", "examdate", "startdate", "day"})),
      start_(records.find({"start", "starttime", "time", "examtime", "starts", "begin", "begintime"})) {
  if (const auto both = records.find({"datetime", "dateandtime", "startdatetime"}); both && !start_)
    start_ = both;
}

Columns WhenColumns::dateAndStart() const {
  if (!start_) return {};
  return date_ ? Columns{*date_, *start_} : Columns{*start_};
}

Moment WhenColumns::partsIn(std::size_t row) const {
  const std::string_view start = records_.cell(row, start_);
  const std::optional<Moment> time = parseTime(start);
  Moment moment = (date_ ? parseDate(records_.cell(row, date_)) : parseMoment(start)).value_or(Moment());
  if (time && time->start) {
    moment.start = time->start;
    moment.end = time->end;
    moment.mayBeAfternoon = time->mayBeAfternoon;
  }
  return moment;
}

std::string WhenColumns::typedIn(std::size_t row) const {
  return tidy(std::string(records_.cell(row, date_)) + " " + std::string(records_.cell(row, start_)));
}

Moment WhenColumns::momentIn(std::size_t row, std::size_t dateRow) const {
  const Columns columns = dateAndStart();
  const std::string_view day = records_.cell(dateRow, columns.front());
  std::optional<Moment> moment = parseDate(day);
  if (const auto number = parseWhole(day); number && !moment) moment = Moment{.dayNumber = number};
  if (!moment) throw records_.badCell(dateRow, columns.front(), "a date", "Write it as 2027-05-08");
  const std::optional<Moment> time =
      columns.size() == 1 ? moment : parseTime(records_.cell(row, columns.back()));
  if (!time || !time->start)
    throw records_.badCell(row, columns.back(), "a time of day", "Write it as 09:00 or 2:00 PM");
  moment->start = time->start;
  moment->end = time->end;
  moment->mayBeAfternoon = time->mayBeAfternoon;
  return *moment;
}

}  // namespace finals
