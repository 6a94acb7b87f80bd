// Prints the instructions that each byte takes, beside plain C. They are counts, and say nothing of time.
#include "../peers/peer/by_hand.hpp"
#include "../peers/peer/dense.hpp"

extern "C" {
#include "counter.h"
}

#include <revca.hpp>

#include <cstdio>
#include <cstdlib>
#include <functional>
#include <random>
#include <string>

namespace {

using Bytes = std::vector<std::uint8_t>;
using InPlace = std::function<void(std::uint8_t *bytes, std::size_t len)>;

constexpr std::size_t LONG_BYTES = 32 << 10, MANY_BLOCKS = 192;

void require(bool holds, const std::string &complaint) {
    if (holds) return;
    std::fprintf(stderr, "%s\n", complaint.c_str());
    std::exit(EXIT_FAILURE);
}

Bytes random_bytes(std::size_t len) {
    static std::mt19937 random;
    Bytes bytes(len);
    for (std::uint8_t &byte : bytes) byte = static_cast<std::uint8_t>(random());
    return bytes;
}

// The second call counts, since the first may bind symbols.
double count(const InPlace &work, Bytes &bytes) {
    const std::function<void()> call = [&] { work(bytes.data(), bytes.size()); };
    call();
    const std::uint64_t instructions = instructions_of([](const void *it) { (*static_cast<decltype(&call)>(it))(); }, &call);
    require(instructions > 0, "nothing was counted: run make bench-arm");
    return static_cast<double>(instructions) / static_cast<double>(bytes.size());
}

void print_row(const std::string &name, std::size_t len, const InPlace &ours, const char *peer_name = "", const InPlace &peer = {}) {
    Bytes our_bytes = random_bytes(len), peer_bytes = our_bytes;
    std::printf("| %s | %.3g |", name.c_str(), count(ours, our_bytes));
    if (!peer) return (void)std::puts(" |");
    std::printf(" %s, %.3g |\n", peer_name, count(peer, peer_bytes));
    require(our_bytes == peer_bytes, name + ": revca and its peer disagree");
}

void beside_masked_matrix(const std::string &name, std::size_t cells, const InPlace &ours) {
    const std::size_t size = cells / 8;
    Bytes images(cells * size);
    for (std::size_t cell = 0; cell < cells; cell++) images[cell * size + cell / 8] = 1 << cell % 8;
    ours(images.data(), images.size());
    const peer::MaskedMatrix matrix(images.data(), cells);
    for (const std::size_t blocks : {std::size_t{1}, MANY_BLOCKS})
        print_row(name + ", " + (blocks == 1 ? "one block" : std::to_string(blocks) + " blocks") + " of " + std::to_string(cells) + " cells",
                  blocks * size, ours, "masked matrix", [&](auto bytes, auto len) { matrix.apply(bytes, bytes, len); });
}

InPlace applying(const revca::Step &step) {
    return [routine = revca_step_routine(step.get()), &step](auto bytes, auto len) { routine(step.get(), bytes, bytes, len); };
}

InPlace applying(const revca::Mixer &mixer) {
    return [&mixer](auto bytes, auto len) { revca_mixer_forward(mixer.get(), bytes, bytes, len); };
}

void beside_plain_c(const std::string &name, const revca::Step &step, peer::ByHand *by_hand) {
    print_row(name + ", 32 KiB", LONG_BYTES, applying(step), "plain C", [=](auto bytes, auto len) { by_hand(bytes, bytes, len); });
}

} // namespace

int main() {
    using revca::Boundary;
    const Bytes seed = random_bytes(32);
    const auto rule = [&](std::uint32_t degree, Boundary boundary, std::uint64_t cells) {
        return revca::Rule::derive(seed, {degree / 2, degree / 2, boundary, cells});
    };
    std::printf("| Work | %s | Beside |\n| --- | --- | --- |\n", revca_backend());

    for (const std::uint32_t degree : {64, 1024}) {
        const revca::Rule on_long_row = rule(degree, Boundary::Null, 8 * LONG_BYTES);
        const std::string shape = " step, degree " + std::to_string(degree) + ", 32 KiB";
        print_row("Forward" + shape, LONG_BYTES, applying(on_long_row.forward(Boundary::Null, 8 * LONG_BYTES)));
        print_row("Inverse" + shape, LONG_BYTES, applying(on_long_row.inverse(Boundary::Null, 8 * LONG_BYTES)));
    }
    beside_masked_matrix("Forward step, degree 64", 256, applying(rule(64, Boundary::Null, 256).forward(Boundary::Null, 256)));
    beside_masked_matrix("Inverse step, degree 64", 256, applying(rule(64, Boundary::Null, 256).inverse(Boundary::Null, 256)));
    beside_masked_matrix("Inverse ring step, degree 64", 256,
                         applying(rule(64, Boundary::Periodic, 256).inverse(Boundary::Periodic, 256)));
    for (const std::size_t cells : {128, 1024})
        beside_masked_matrix("A dense layer", cells, applying(revca::Layer::from_matrix(random_bytes(cells * cells / 8), cells).step()));

    const revca::Rule ascon = revca::Rule::parse("x^28+x^9+1", 28);
    beside_plain_c("Ascon's 64-cell ring", ascon.forward(Boundary::Periodic, 64), peer::ascon);
    beside_plain_c("Ascon's inverse", ascon.inverse(Boundary::Periodic, 64), peer::ascon_inverse);
    beside_plain_c("SM4's 32-cell ring", revca::Rule::parse("x^24+x^18+x^10+x^2+1", 0).forward(Boundary::Periodic, 32), peer::sm4);
    beside_plain_c("xorshift64, parsed", revca::Layer::parse("x ^= x << 13; x ^= x >> 7; x ^= x << 17;", 64).step(), peer::xorshift64);

    beside_masked_matrix("MDS mixer", 128, applying(revca::Mixer::derive_mds(seed, 16)));
    print_row("MDS mixer, a sector", 4096, applying(revca::Mixer::derive_mds(seed, 16, 16, 16)));
    beside_masked_matrix("Rule mixer, degree 64", 256, applying(revca::Mixer::derive_rule(seed, 32, 32, Boundary::Null, 256)));
}
