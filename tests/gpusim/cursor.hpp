// Walks over the tokens of PTX text.
#pragma once

#include <algorithm>
#include <cctype>
#include <cstring>

#include "tests/gpusim/ptx.hpp"

namespace gpusim {

struct Cursor {
  const std::vector<std::string>& tokens;
  std::size_t at = 0;

  [[nodiscard]] const std::string& peek(std::size_t ahead = 0) const {
    return tokens.at(at + ahead);
  }
  const std::string& next() { return tokens.at(at++); }
  bool take(const char* token) { return peek() == token && ++at; }
  void skip_past(const char* token) {
    while (next() != token) {
    }
  }
  void skip_braces() {
    skip_past("{");
    for (int depth = 1; depth; ++at) depth += (peek() == "{") - (peek() == "}");
  }
  [[nodiscard]] bool at_number() const { return std::isdigit(peek()[0]) || peek() == "-"; }

  std::uint64_t number() {
    if (take("-")) return -number();
    const std::string& word = next();
    if (word.find('.') != std::string::npos) throw Fault("decimal constant " + word);
    const bool bits = word.size() > 2 && word[0] == '0' && std::strchr("dDfF", word[1]);
    return bits ? std::stoull(word.substr(2), nullptr, 16) : std::stoull(word, nullptr, 0);
  }

  Declaration declaration() {
    Declaration declared;
    while (peek()[0] == '.') {
      const std::string& word = next();
      if (word == ".align")
        declared.align = number();
      else if (word == ".attribute")
        throw Fault("__managed__ variables are not simulated");
      else if (std::strchr("bsuf", word[1]) && std::isdigit(word[2]))
        declared.element = std::stoul(word.substr(2)) / 8;
    }
    declared.name = next();
    declared.size = declared.element;
    declared.align = std::max(declared.align, declared.element);
    while (take("[")) declared.size *= peek() == "]" ? 0 : number(), next();
    return declared;
  }
};

}  // namespace gpusim
