#include "havelock/io/text/csv_writer.hpp"

#include "havelock/io/text/escape.hpp"
#include "havelock/io/text/number_text.hpp"

namespace havelock::io {

CsvWriter::CsvWriter(const std::vector<std::string>& columns) : columns_(columns.size()) {
    for (const std::string& name : columns) add(name);
}

CsvWriter& CsvWriter::add(double number) {
    append_number(text_, number);
    return end_cell();
}

CsvWriter& CsvWriter::add(std::string_view text) {
    text_ += escape_csv(text);
    return end_cell();
}

CsvWriter& CsvWriter::add(std::initializer_list<double> numbers) {
    for (const double number : numbers) add(number);
    return *this;
}

CsvWriter& CsvWriter::end_cell() {
    if (++cells_ == columns_) cells_ = 0;
    text_ += cells_ == 0 ? '\n' : ',';
    return *this;
}

}  // namespace havelock::io
