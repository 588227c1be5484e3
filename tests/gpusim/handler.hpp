// What the handlers of instructions are written with.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <sstream>

#include "tests/gpusim/machine.hpp"

namespace gpusim {

template <class T>
constexpr bool kIsFloat = std::is_floating_point_v<T>;
template <class T>
constexpr std::uint32_t kBitsOf = sizeof(T) * 8;
template <class T>
using Wide = std::conditional_t<std::is_signed_v<T>, __int128_t, __uint128_t>;

template <class T>
T as(std::uint64_t raw) {
  T value;
  std::memcpy(static_cast<void*>(&value), &raw, sizeof value);
  return value;
}

template <class T>
std::uint64_t raw(T value) {
  if constexpr (std::is_same_v<T, float>)
    return std::bit_cast<std::uint32_t>(value);
  else if constexpr (std::is_same_v<T, double>)
    return std::bit_cast<std::uint64_t>(value);
  else
    return static_cast<std::uint64_t>(value);
}

#define HANDLER(...)                                                                      \
  +[]([[maybe_unused]] Thread& thread, [[maybe_unused]] const Instruction& instruction) { \
    __VA_ARGS__;                                                                          \
  }
#define INPUT(at) as<T>(thread.value(instruction.operands[at]))
#define WORD(at) static_cast<std::uint32_t>(thread.value(instruction.operands[at]))
#define OUTPUT thread.registers[instruction.operands[0].slot]
// An instruction that computes one result from its sources a, b and c.
#define PURE(...)                                                            \
  HANDLER([[maybe_unused]] const T a = INPUT(1), b = INPUT(2), c = INPUT(3); \
          OUTPUT = raw(__VA_ARGS__))

struct Opcode {
  explicit Opcode(const std::string& name) {
    std::istringstream words(name);
    std::getline(words, base, '.');
    for (std::string word; std::getline(words, word, '.');) {
      const bool type = word == "pred" || (std::strchr("bsuf", word[0]) && std::isdigit(word[1]));
      (type ? types : flags).push_back(word.substr(0, word.find(':')));
    }
  }
  [[nodiscard]] bool has(const std::string& flag) const { return std::ranges::count(flags, flag); }
  // The position in `choices` of the first flag that is one of them, or -1.
  [[nodiscard]] int which(std::initializer_list<std::string> choices) const {
    for (const auto& flag : flags)
      if (const auto* const found = std::ranges::find(choices, flag); found != choices.end())
        return static_cast<int>(found - choices.begin());
    return -1;
  }
  std::string base;
  std::vector<std::string> flags, types;
};

template <class Visitor>
Handler with_type(const std::string& type, Visitor visit) {
  if (type == "f32") return visit(float{});
  if (type == "f64") return visit(double{});
  if (type == "pred") return visit(std::uint8_t{});
  const bool is_signed = type[0] == 's';
  switch (type[0] == 'f' ? 0 : std::stoi(type.substr(1))) {
    case 8:
      return is_signed ? visit(std::int8_t{}) : visit(std::uint8_t{});
    case 16:
      return is_signed ? visit(std::int16_t{}) : visit(std::uint16_t{});
    case 32:
      return is_signed ? visit(std::int32_t{}) : visit(std::uint32_t{});
    case 64:
      return is_signed ? visit(std::int64_t{}) : visit(std::uint64_t{});
    default:
      return nullptr;
  }
}

// Each gives null for an instruction that is not of its kind.
Handler arithmetic(const Opcode& opcode, Instruction& decoded);
Handler control(const Opcode& opcode, Instruction& decoded);

}  // namespace gpusim
