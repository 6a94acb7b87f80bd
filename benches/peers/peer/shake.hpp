// SHAKE256 as a stream (FIPS 202). OpenSSL 3.0 can squeeze only once, which a search cannot use.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace peer {

class Shake256 {
  public:
    explicit Shake256(const std::vector<std::uint8_t> &message);

    void read(std::vector<std::uint8_t> &out);

  private:
    std::uint8_t &next_byte();

    std::array<std::uint64_t, 25> lanes_{};
    std::size_t position_ = 0;
};

} // namespace peer
