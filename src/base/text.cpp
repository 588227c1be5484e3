#include "src/base/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>

namespace scarab {
namespace {

bool is_continuation(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

bool is_control(char byte) { return static_cast<unsigned char>(byte) < 0x20 || byte == 0x7F; }

// Insertions, deletions, changes and swaps of neighbours.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  for (std::size_t down = 1; down <= from.size(); ++down) {
    const std::vector<std::size_t> two_above = above;
    above = row;
    row[0] = down;
    for (std::size_t across = 1; across <= to.size(); ++across) {
      const std::size_t change = from[down - 1] == to[across - 1] ? 0 : 1;
      row[across] = std::min({above[across] + 1, row[across - 1] + 1, above[across - 1] + change});
      if (down > 1 && across > 1 && from[down - 1] == to[across - 2] &&
          from[down - 2] == to[across - 1]) {
        row[across] = std::min(row[across], two_above[across - 2] + 1);
      }
    }
  }
  return row.back();
}

// The length of the well-formed sequence that the bytes start with, or 0.
std::size_t sequence_length(std::string_view bytes) {
  const auto lead = static_cast<unsigned char>(bytes[0]);
  if (lead < 0x80) return 1;
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const std::size_t length = 2U + (lead >= 0xE0 ? 1 : 0) + (lead >= 0xF0 ? 1 : 0);
  if (bytes.size() < length || !std::ranges::all_of(bytes.substr(1, length - 1), is_continuation)) {
    return 0;
  }
  const auto second = static_cast<unsigned char>(bytes[1]);
  const bool overlong = (lead == 0xE0 && second < 0xA0) || (lead == 0xF0 && second < 0x90);
  const bool out_of_range = (lead == 0xED && second > 0x9F) || (lead == 0xF4 && second > 0x8F);
  return overlong || out_of_range ? 0 : length;
}

}  // namespace

std::string_view trim(std::string_view text) {
  constexpr std::array<std::string_view, 9> kSpaces{" ",      "\t",     "\n",     "\r",    "\u00A0",
                                                    "\u2009", "\u202F", "\u200B", "\uFEFF"};
  for (std::size_t before = text.size() + 1; !text.empty() && text.size() != before;) {
    before = text.size();
    for (const std::string_view space : kSpaces) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string to_lower(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

std::vector<std::string> split(std::string_view text, std::string_view separator) {
  std::vector<std::string> pieces;
  for (std::size_t end = text.find(separator); end != std::string_view::npos;
       end = text.find(separator)) {
    pieces.emplace_back(text.substr(0, end));
    text.remove_prefix(end + separator.size());
  }
  pieces.emplace_back(text);
  return pieces;
}

std::string replace_all(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (std::size_t at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
    result.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return result.append(text);
}

std::string in_quotes(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 60);
  while (length < text.size() && length > 0 && is_continuation(text[length])) --length;
  std::string shown(text.substr(0, length));
  std::ranges::replace_if(shown, is_control, ' ');
  return "'" + shown + (length < text.size() ? "...'" : "'");
}

std::string suggestion(std::string_view word, const std::vector<std::string>& choices) {
  const std::string typed = to_lower(word.substr(0, 64));
  std::size_t least = 2 + (typed.size() / 4);
  std::string nearest;
  for (const std::string& choice : choices) {
    const std::string lower = to_lower(choice.substr(0, 64));
    const bool extends = std::min(typed.size(), lower.size()) >= 3 &&
                         (typed.starts_with(lower) || lower.starts_with(typed));
    const std::size_t distance =
        std::min<std::size_t>(edit_distance(typed, lower), extends ? 2 : 99);
    if (distance < least) {
      least = distance;
      nearest = choice;
    }
  }
  return nearest.empty() ? "" : "; did you mean " + in_quotes(nearest) + "?";
}

std::string with_thousands(double whole_number) {
  std::string digits = fmt::format("{:.0f}", whole_number);
  const std::size_t shortest = whole_number < 0 ? 4 : 3;
  for (std::size_t at = digits.size(); at > shortest; at -= 3) digits.insert(at - 3, 1, ',');
  return digits;
}

std::string wrapped(std::string_view text) {
  constexpr std::size_t kWidth = 96;
  std::string lines;
  std::size_t used = 0;
  for (const std::string& word : split(text, " ")) {
    if (used > 0 && used + word.size() >= kWidth) used = 0;
    if (!lines.empty()) lines += used == 0 ? '\n' : ' ';
    lines += word;
    used += word.size() + 1;
  }
  return lines;
}

std::size_t text_width(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, is_continuation));
}

bool is_utf8(std::string_view bytes) {
  while (!bytes.empty()) {
    const std::size_t length = sequence_length(bytes);
    if (length == 0) return false;
    bytes.remove_prefix(length);
  }
  return true;
}

bool has_control_character(std::string_view text) { return std::ranges::any_of(text, is_control); }

}  // namespace scarab
