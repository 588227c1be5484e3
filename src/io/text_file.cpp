#include "src/io/text_file.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "src/base/errors.hpp"
#include "src/base/limits.hpp"
#include "src/base/text.hpp"

namespace scarab {
namespace {

using namespace std::string_view_literals;

void refuse_other_formats(std::string_view bytes) {
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    fail(
        "this is an Excel workbook or another archive; in Excel choose File > Save As > "
        "\"CSV UTF-8 (Comma delimited)\", and give that file");
  }
  if (bytes.starts_with("\x1F\x8B")) fail("this file is compressed; unpack it first");
  if (bytes.starts_with("%PDF")) fail("this is a PDF; copy its table into a CSV file");
  if (bytes.starts_with("SQLite format")) fail("this is a store of runs, not a text file");
}

const char* guess_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  // Without a mark, UTF-16 shows in the zero half of each Latin character.
  const std::string_view start = bytes.substr(0, 400);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < start.size(); ++at) zeros.at(at % 2) += start[at] == 0 ? 1 : 0;
  if (zeros[1] > start.size() / 4) return "UTF-16LE";
  if (zeros[0] > start.size() / 4) return "UTF-16BE";
  return bytes.starts_with("\uFEFF") || is_utf8(bytes) ? "UTF-8" : "WINDOWS-1252";
}

std::string convert(std::string bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    fail("this machine cannot decode {}; save the file as UTF-8", encoding);
  }
  std::string text(3 * bytes.size(), '\0');
  char* from = bytes.data();
  char* to = text.data();
  std::size_t unread = bytes.size();
  std::size_t room = text.size();
  iconv(converter, &from, &unread, &to, &room);
  iconv_close(converter);
  text.resize(text.size() - room);
  if (unread > 0 || !is_utf8(text)) {
    fail("line {}: not valid {} text; save the file as UTF-8", std::ranges::count(text, '\n') + 1,
         encoding);
  }
  return text;
}

}  // namespace

bool is_in_a_code_page(std::string_view bytes) { return guess_encoding(bytes) == "WINDOWS-1252"sv; }

std::string decode_text(std::string_view bytes) {
  refuse_other_formats(bytes);
  const char* encoding = guess_encoding(bytes);
  std::string text(bytes);
  if (encoding != "UTF-8"sv || !is_utf8(text)) text = convert(std::move(text), encoding);
  while (text.ends_with('\x1A') || text.ends_with('\0')) text.pop_back();  // old end marks
  if (text.find('\0') != std::string::npos) fail("this is not a text file");
  text = replace_all(replace_all(text, "\uFEFF", ""), "\r\r\n", "\n");
  text = replace_all(text, "\r\n", "\n");
  std::ranges::replace(text, '\r', '\n');
  if (trim(text).empty()) fail("the file is empty");
  return text;
}

std::string read_bytes(const std::string& path) {
  const auto close = [](std::FILE* open) { static_cast<void>(std::fclose(open)); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rb"), close);
  if (!file) fail("cannot open: {}", std::generic_category().message(errno));
  std::string bytes;
  std::array<char, 1U << 16U> buffer{};
  while (std::feof(file.get()) == 0) {
    bytes.append(buffer.data(), std::fread(buffer.data(), 1, buffer.size(), file.get()));
    if (std::ferror(file.get()) != 0)
      fail("cannot read: {}", std::generic_category().message(errno));
    if (bytes.size() > limits::kFileBytes) {
      fail("the file passes the size limit of {} MiB", limits::kFileBytes >> 20U);
    }
  }
  return bytes;
}

}  // namespace scarab
