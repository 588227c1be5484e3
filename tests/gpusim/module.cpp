// Splits the PTX text that nvcc writes into variables and functions.
#include "tests/gpusim/cursor.hpp"
#include "tests/gpusim/memory.hpp"

namespace gpusim {
namespace {

std::vector<std::string> tokenize(const std::string& text) {
  std::vector<std::string> tokens;
  const auto in_word = [](char letter) {
    return std::isalnum(letter) || (letter && std::strchr("_.$%", letter));
  };
  for (std::size_t at = 0; at < text.size();) {
    std::size_t end = at + 1;
    if (text.compare(at, 2, "//") == 0) {
      end = text.find('\n', at);
    } else if (text.compare(at, 2, "/*") == 0) {
      end = text.find("*/", at) + 2;
    } else if (text[at] == '"') {
      end = text.find('"', end) + 1;
    } else if (in_word(text[at])) {
      while (in_word(text[end]) || text.compare(end, 2, "::") == 0) end += text[end] == ':' ? 2 : 1;
      const std::string word = text.substr(at, end - at);
      if (word == ".loc" || word == ".file")
        end = text.find('\n', at);
      else
        tokens.push_back(word);
    } else if (std::isgraph(text[at])) {
      tokens.emplace_back(1, text[at]);
    }
    at = end;
  }
  return tokens;
}

void define_global(Cursor& cursor, std::map<std::string, Variable>& globals) {
  const Declaration declared = cursor.declaration();
  const std::uint64_t address = memory().allocate(std::max<std::uint64_t>(declared.size, 1));
  globals[declared.name] = {address, declared.size};
  std::uint8_t* bytes = memory().range(address, declared.size);
  std::memset(bytes, 0, declared.size);
  while (!cursor.take(";")) {
    if (cursor.take("=") || cursor.take("{") || cursor.take("}") || cursor.take(",")) continue;
    std::uint64_t value = 0;
    if (cursor.at_number()) {
      value = cursor.number();
    } else {  // an address; that of a function stays null
      const bool wrapped = cursor.take("generic") && cursor.take("(");
      if (const auto found = globals.find(cursor.next()); found != globals.end())
        value = found->second.address;
      if (wrapped) cursor.next();
      if (cursor.take("+")) value += cursor.number();
    }
    std::memcpy(bytes, &value, declared.element);
    bytes += declared.element;
  }
}

}  // namespace

Module::Module(const std::string& ptx) : tokens(tokenize(ptx)) {
  for (Cursor cursor{tokens}; cursor.at < tokens.size();) {
    const std::string& word = cursor.next();
    if (word == ".target") {
      target = std::stoi(cursor.next().substr(3));
    } else if (word == ".section") {
      cursor.skip_braces();
    } else if (word == ".global" || word == ".const") {
      define_global(cursor, globals);
    } else if (word == ".shared") {
      const Declaration declared = cursor.declaration();
      shared[declared.name] = declared;
    } else if (word == ".entry" || word == ".func") {
      const std::size_t start = cursor.at;
      if (cursor.take("(")) cursor.skip_past(")");
      const std::string& name = cursor.next();
      while (cursor.peek() != "{" && cursor.peek() != ";") cursor.next();
      if (cursor.peek() == "{") bodies[name] = start, cursor.skip_braces();
    }
  }
}

}  // namespace gpusim
