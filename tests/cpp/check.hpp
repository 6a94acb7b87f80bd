// The checks that the C++ tests share.
#ifndef CHECK_HPP
#define CHECK_HPP

#include <istream>
#include <revca.hpp>

inline void check(bool holds, int line, const char *what) {
    if (!holds) throw std::logic_error("line " + std::to_string(line) + " failed: " + what);
}
#define CHECK(...) check(bool(__VA_ARGS__), __LINE__, #__VA_ARGS__)

// The status that `action` throws with a message, or REVCA_OK.
template <class Action> revca_status status_of(Action action) {
    try {
        action();
        return REVCA_OK;
    } catch (const revca::Error &error) {
        CHECK(error.what()[0] != '\0');
        return error.status();
    }
}
#define THROWS(status, ...) check(status_of([&] { __VA_ARGS__; }) == (status), __LINE__, #__VA_ARGS__)

// The next field of a test vector.
template <class T> T next(std::istream &fields) {
    T value{};
    CHECK(fields >> value);
    return value;
}

inline revca::SecretBytes next_bytes(std::istream &fields) {
    const auto hex = next<std::string>(fields);
    revca::SecretBytes bytes;
    for (std::size_t at = 0; at < hex.size(); at += 2)
        bytes.push_back(static_cast<std::uint8_t>(std::stoi(hex.substr(at, 2), nullptr, 16)));
    return bytes;
}

#endif
