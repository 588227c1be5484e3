// The instructions that compute with integers and floats.
#include "tests/gpusim/handler.hpp"

namespace gpusim {
namespace {

template <class T>
T float_min(T a, T b) {
  if (a != b) return std::fmin(a, b);
  return std::signbit(a) ? a : b;
}

template <class T>
Handler float_math(const Opcode& opcode, Instruction& decoded) {
  const std::string& name = opcode.base;
  if (name == "add") return PURE(a + b);
  if (name == "sub") return PURE(a - b);
  if (name == "mul") return PURE(a * b);
  if (name == "fma" || name == "mad") return PURE(std::fma(a, b, c));
  if (name == "div") return PURE(a / b);
  if (name == "abs") return PURE(std::fabs(a));
  if (name == "neg") return PURE(-a);
  if (name == "min" && !opcode.has("NaN")) return PURE(float_min(a, b));
  if (name == "max" && !opcode.has("NaN")) return PURE(-float_min(-a, -b));
  if (name == "sqrt") return PURE(std::sqrt(a));
  if (name == "rcp") return PURE(1 / a);
  if (name == "rsqrt") return PURE(1 / std::sqrt(a));
  if (name == "sin") return PURE(std::sin(a));
  if (name == "cos") return PURE(std::cos(a));
  if (name == "lg2") return PURE(std::log2(a));
  if (name == "ex2") return PURE(std::exp2(a));
  if (name == "tanh") return PURE(std::tanh(a));
  if (name == "copysign") return PURE(std::copysign(b, a));
  if (name != "testp") return nullptr;
  decoded.mode =
      opcode.which({"finite", "infinite", "number", "notanumber", "normal", "subnormal"});
  return PURE(std::array{std::isfinite(a), std::isinf(a), !std::isnan(a), std::isnan(a),
                         std::isnormal(a) || a == 0,
                         std::fpclassify(a) == FP_SUBNORMAL}[instruction.mode]);
}

enum CarryMode : std::uint8_t { kCarryIn = 1, kCarryOut = 2, kSubtract = 4, kLow = 8, kHigh = 16 };

template <class T>
void with_carry(Thread& thread, const Instruction& instruction) {
  using Unsigned = std::make_unsigned_t<T>;
  const auto product = Wide<T>(INPUT(1)) * INPUT(2);
  const auto half = instruction.mode & kHigh ? product >> kBitsOf<T> : product;
  const __uint128_t a = Unsigned(instruction.mode & (kLow | kHigh) ? half : INPUT(1));
  const __uint128_t b = Unsigned(instruction.mode & (kLow | kHigh) ? INPUT(3) : INPUT(2));
  const bool carry = instruction.mode & kCarryIn && thread.carry;
  const auto result = instruction.mode & kSubtract ? a - b - carry : a + b + carry;
  if (instruction.mode & kCarryOut) thread.carry = result >> kBitsOf<T> & 1;
  OUTPUT = Unsigned(result);
}

template <class T>
std::uint64_t extract_field(T a, std::uint32_t start, std::uint32_t length) {
  std::uint64_t result = 0;
  const bool sign =
      std::is_signed_v<T> && length && a >> std::min(start + length - 1, kBitsOf<T> - 1) & 1;
  for (std::uint32_t bit = 0; bit < kBitsOf<T>; ++bit)
    result |=
        std::uint64_t(bit < length && start + bit < kBitsOf<T> ? a >> (start + bit) & 1 : sign)
        << bit;
  return result;
}

std::uint64_t insert_field(std::uint64_t field, std::uint64_t into, std::uint32_t start,
                           std::uint32_t length) {
  for (std::uint32_t bit = 0; bit < length && start + bit < 64; ++bit)
    into = (into & ~(std::uint64_t{1} << (start + bit))) | (field >> bit & 1) << (start + bit);
  return into;
}

std::uint64_t reverse_bits(std::uint64_t a, std::uint32_t bits) {
  std::uint64_t result = 0;
  for (std::uint32_t bit = 0; bit < bits; ++bit) result |= (a >> bit & 1) << (bits - 1 - bit);
  return result;
}

std::uint32_t permute_bytes(std::uint64_t bytes, std::uint32_t selector) {
  std::uint32_t result = 0;
  for (int at = 0; at < 4; ++at, selector >>= 4) {
    const std::uint8_t byte = bytes >> 8 * (selector & 7);
    result |= static_cast<std::uint32_t>(selector & 8 ? (byte >> 7) * 0xFF : byte) << 8 * at;
  }
  return result;
}

std::uint32_t truth_table(std::uint32_t a, std::uint32_t b, std::uint32_t c, std::uint32_t table) {
  std::uint32_t result = 0;
  for (int row = 0; row < 8; ++row)
    if (table >> row & 1) result |= (row & 4 ? a : ~a) & (row & 2 ? b : ~b) & (row & 1 ? c : ~c);
  return result;
}

template <class T>
Handler bit_math(const Opcode& opcode, Instruction& decoded) {
  using Unsigned = std::make_unsigned_t<T>;
  const std::string& name = opcode.base;
  if (name == "and") return PURE(a & b);
  if (name == "or") return PURE(a | b);
  if (name == "xor") return PURE(a ^ b);
  if (name == "not") return PURE(~a);
  if (name == "shl") return PURE(WORD(2) < kBitsOf<T> ? std::uint64_t(a) << WORD(2) : 0);
  if (name == "shr") return PURE(T(Wide<T>(a) >> std::min(WORD(2), 64U)));
  if (name == "popc") return PURE(std::popcount(Unsigned(a)));
  if (name == "clz") return PURE(std::countl_zero(Unsigned(a)));
  if (name == "brev") return PURE(reverse_bits(a, kBitsOf<T>));
  if (name == "bfind" && opcode.has("shiftamt"))
    return PURE(a ? std::countl_zero(Unsigned(a)) : -1);
  if (name == "bfind") return PURE(int(std::bit_width(Unsigned(a > 0 || a == 0 ? a : ~a))) - 1);
  if (name == "bfe") return PURE(extract_field(a, std::uint8_t(b), std::uint8_t(c)));
  if (name == "bfi") return PURE(insert_field(a, b, std::uint8_t(c), std::uint8_t(WORD(4))));
  if (name == "bmsk" && opcode.has("clamp")) return PURE(insert_field(~std::uint64_t{0}, 0, a, b));
  if (name == "bmsk") return PURE(insert_field(~std::uint64_t{0}, 0, a & 31, b & 31));
  if (name == "szext" && opcode.has("clamp"))
    return PURE(extract_field(a, 0, std::min(WORD(2), 32U)));
  if (name == "prmt" && opcode.flags.empty())
    return PURE(permute_bytes(std::uint64_t(WORD(2)) << 32 | WORD(1), c));
  if (name == "lop3") return PURE(truth_table(a, b, c, WORD(4)));
  if (name != "shf") return nullptr;
  decoded.mode = opcode.has("l") | opcode.has("clamp") << 1;
  return HANDLER(const std::uint64_t both = std::uint64_t(WORD(2)) << 32 | WORD(1);
                 const std::uint32_t by =
                     instruction.mode & 2 ? std::min(WORD(3), 32U) : WORD(3) & 31;
                 OUTPUT = instruction.mode & 1 ? both << by >> 32 : both >> by);
}

template <class T>
Handler integer_math(const Opcode& opcode, Instruction& decoded) {
  const std::string& name = opcode.base;
  if (opcode.has("sat")) return nullptr;
  if (const bool carry_in = name == "addc" || name == "subc" || name == "madc";
      carry_in || opcode.has("cc")) {
    decoded.mode = carry_in * kCarryIn | opcode.has("cc") * kCarryOut |
                   (name[0] == 's') * kSubtract | opcode.has("lo") * kLow |
                   opcode.has("hi") * kHigh;
    return with_carry<T>;
  }
  if (name == "add") return PURE(std::uint64_t(a) + std::uint64_t(b));
  if (name == "sub") return PURE(std::uint64_t(a) - std::uint64_t(b));
  if (name == "mul" || name == "mad") {  // a missing third source reads as zero
    if (opcode.has("hi"))
      return PURE(std::uint64_t(Wide<T>(a) * b >> kBitsOf<T>) + std::uint64_t(c));
    return PURE(std::uint64_t(a) * std::uint64_t(b) + thread.value(instruction.operands[3]));
  }
  if (name == "div") return PURE(b ? T(Wide<T>(a) / b) : T(-1));
  if (name == "rem") return PURE(b ? T(Wide<T>(a) % b) : T(-1));
  if (name == "abs") return PURE(a > 0 ? std::uint64_t(a) : -std::uint64_t(a));
  if (name == "neg") return PURE(-std::uint64_t(a));
  if (name == "min") return PURE(std::min(a, b));
  if (name == "max") return PURE(std::max(a, b));
  return bit_math<T>(opcode, decoded);
}

}  // namespace

Handler arithmetic(const Opcode& opcode, Instruction& decoded) {
  return with_type(opcode.types.back(), [&]<class T>(T) {
    if constexpr (kIsFloat<T>) {
      return opcode.has("sat") ? nullptr : float_math<T>(opcode, decoded);
    } else {
      return integer_math<T>(opcode, decoded);
    }
  });
}

}  // namespace gpusim
