#include "src/cli/values.hpp"

#include <charconv>
#include <cmath>

#include "src/base/errors.hpp"
#include "src/base/text.hpp"

namespace scarab::cli {
namespace {

template <class Number>
std::optional<Number> read_all(std::string_view text) {
  text = trim(text);
  Number number{};
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && stop == text.data() + text.size() ? std::optional(number)
                                                                   : std::nullopt;
}

}  // namespace

std::uint64_t read_whole(const std::string& text, std::uint64_t least, std::uint64_t most) {
  std::optional<std::uint64_t> whole = read_all<std::uint64_t>(text);
  const double real = read_all<double>(text).value_or(-1);
  if (!whole && real >= 0 && real < 0x1p53 && real == std::floor(real))
    whole = static_cast<std::uint64_t>(real);
  if (!whole || *whole < least || *whole > most) {
    fail("expected a whole number from {} to {}, not {}", least, most, in_quotes(text));
  }
  return *whole;
}

double read_amount(const std::string& text) {
  const double amount = read_all<double>(text).value_or(-1);
  if (!std::isfinite(amount) || amount < 0)
    fail("expected a number of at least 0, not {}", in_quotes(text));
  return amount + 0.0;
}

Shard read_shard(const std::string& text) {
  const std::vector<std::string> parts = split(text, "/");
  const Shard shard{read_all<std::uint64_t>(parts.front()).value_or(0),
                    read_all<std::uint64_t>(parts.back()).value_or(0)};
  if (parts.size() != 2 || shard.index < 1 || shard.index > shard.count) {
    fail("expected K/N with K from 1 to N, such as 2/8, not {}", in_quotes(text));
  }
  return shard;
}

std::string read_choice(const std::string& text, const std::vector<std::string>& choices) {
  std::string word = to_lower(text);
  if (std::ranges::find(choices, word) == choices.end()) {
    fail("expected {}, not {}{}", fmt::join(choices, " or "), in_quotes(text),
         suggestion(word, choices));
  }
  return word;
}

}  // namespace scarab::cli
